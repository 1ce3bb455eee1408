import { filesFor, type AppEntry } from '@orrery/access';
import type { AppLifecycle } from '@orrery/sdk/contract';
import { addLink, hint } from './files.ts';
import { addressForAttempt } from './retry-address.ts';

/** One copy of a release's code in this document. */
export interface Release {
  app: AppEntry;
  /** Its folder, as this copy spells it. */
  base: string;
  attempt: number;
  /** One of its files failed to load, so it opens no more pages. */
  spoiled?: boolean;
  lifecycle?: AppLifecycle;
}

const newestCopies = new Map<string, Release>();
const styleSheets = new Map<string, Promise<unknown>>();

/** False once only a new document can fetch the release again. `copyOf` then reloads this one. */
export function hasCopyLeft({ base }: AppEntry): boolean {
  const newest = newestCopies.get(base);
  return !newest?.spoiled || addressForAttempt(base, newest.attempt + 1) !== undefined;
}

export function copyOf(app: AppEntry): Release {
  const earlier = newestCopies.get(app.base);
  if (earlier && !earlier.spoiled) return earlier;
  const attempt = earlier ? earlier.attempt + 1 : 0;
  const base = addressForAttempt(app.base, attempt);
  if (!base) location.reload();
  const copy = { app, base: base ?? app.base, attempt };
  newestCopies.set(app.base, copy);
  return copy;
}

function loadStyleSheet(href: string): Promise<unknown> {
  const loading =
    styleSheets.get(href) ??
    new Promise((onload, reject) => {
      addLink({ rel: 'stylesheet', href, onload, onerror: () => reject(new Error(`${href} did not load.`)) });
    });
  styleSheets.set(href, loading);
  return loading;
}

/** Fetches the entry and one view's files together. */
export async function loadRelease(release: Release, componentPath: string | undefined): Promise<void> {
  const { app, base } = release;
  if (app.hosted) {
    const { lifecycleOf } = await import('./hosted/index.ts');
    release.lifecycle ??= lifecycleOf(app, app.hosted);
    return;
  }
  const files = filesFor(app, componentPath).map((file) => base + file);
  for (const script of files.filter((file) => file.endsWith('.js'))) hint('modulepreload', script);
  const [module] = await Promise.all([
    import(/* @vite-ignore */ app.entry.replace(app.base, base)) as Promise<{ default?: AppLifecycle }>,
    ...files.filter((file) => file.endsWith('.css')).map(loadStyleSheet),
  ]);
  if (typeof module.default?.mount !== 'function') throw new Error(`${app.entry} does not export an app.`);
  release.lifecycle = module.default;
}

/** A release's styles count only while it is mounted. They stay loaded, so that its next page does not flash. */
export function switchStyles({ base }: Release, on: boolean): void {
  for (const link of document.querySelectorAll<HTMLLinkElement>('link[rel=stylesheet]')) {
    if (link.href.startsWith(location.origin + base)) link.media = on ? 'all' : 'not all';
  }
}
