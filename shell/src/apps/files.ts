import { findView, type AppEntry } from '@orrery/access';

const hinted = new Set<string>();

export function filesFor(app: AppEntry, componentPath: string | undefined): string[] {
  return [...app.files, ...(findView(app.views, componentPath) ?? [])];
}

export function addLink(fields: Partial<HTMLLinkElement>): void {
  document.head.append(Object.assign(document.createElement('link'), fields));
}

/** Has the browser fetch a file, without running or applying it. */
export function hint(rel: 'modulepreload' | 'preload' | 'prefetch', href: string): void {
  if (!hinted.has(`${rel} ${href}`)) addLink({ rel, href, ...(rel === 'preload' && { as: 'style' }) });
  hinted.add(`${rel} ${href}`);
}
