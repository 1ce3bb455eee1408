import { moduleOf, type AppEntry } from '@orrery/access';
import type { BackgroundLifecycle } from '@orrery/sdk/contract';
import { effectScope, onScopeDispose, watch, type EffectScope } from 'vue';
import { me } from '../account/account.ts';
import { badges } from '../menu/badges.ts';
import { feeds } from '../notifications/feeds.ts';
import { hostFor, portalStateFor } from './host.ts';
import { reportLoadError } from './load-errors.ts';
import { copyOf, hasCopyLeft } from './release.ts';
import { updateApp } from './runs.ts';

const RETRY_MS = 30_000;
const ATTEMPTS = 3;
/** Fewer than a browser's six connections, so that dozens of apps do not hold up the page that the user opens. */
const AT_ONCE = 3;

async function run(app: AppEntry, file: string, scope: EffectScope, attempt = 1): Promise<void> {
  if (!scope.active || !hasCopyLeft(app)) return;
  const release = copyOf(app);
  let loaded = false;
  try {
    const { default: background } = (await import(/* @vite-ignore */ release.base + file)) as {
      default: BackgroundLifecycle;
    };
    loaded = true;
    if (!scope.active) return;
    background.start(hostFor(app), portalStateFor(app));
    scope.run(() => {
      watch(() => portalStateFor(app), background.update);
      onScopeDispose(background.stop);
    });
  } catch (error) {
    console.error(`[${app.name}] background`, error);
    // It shares modules with the app's entry, and the browser will not fetch a failed one again.
    release.spoiled = true;
    const isLast = attempt === ATTEMPTS || !hasCopyLeft(app);
    if (!isLast) setTimeout(() => void run(app, file, scope, attempt + 1), RETRY_MS);
    // Every app's background is fetched on every visit, so one lost request is not held against a release.
    if (scope.active && (loaded || isLast)) void report(app, error);
  }
}

async function report(app: AppEntry, error: unknown): Promise<void> {
  await reportLoadError(app, 'background', error instanceof Error ? error.message : String(error));
  if (app.canary) updateApp(app.name);
}

function forget({ name, module }: AppEntry): void {
  feeds.delete(name);
  for (const code of badges.keys()) if (moduleOf(code) === module) badges.delete(code);
}

/** Runs the background entry of each app that the user may open, on the version that is live for them. */
export function runBackgrounds(): void {
  const running = new Map<string, EffectScope>();
  watch(
    () => me.value?.apps ?? [],
    (apps, before = []) => {
      for (const app of before.filter(({ base }) => !apps.some((now) => now.base === base))) {
        running.get(app.base)?.stop();
        running.delete(app.base);
        forget(app);
      }
      const waiting: (() => Promise<void>)[] = [];
      for (const app of apps) {
        const { background } = app;
        if (!background || running.has(app.base)) continue;
        const scope = effectScope(true);
        running.set(app.base, scope);
        waiting.push(() => run(app, background, scope));
      }
      const next = (): void => void waiting.shift()?.().then(next);
      for (let started = 0; started < AT_ONCE; started += 1) next();
    },
    { immediate: true },
  );
}
