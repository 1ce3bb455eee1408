import { onScopeDispose } from 'vue';
import { recentPages } from '../home/recent.ts';
import { linksIn, menuOf } from '../menu/entries.ts';
import { listedModules } from '../menu/modules.ts';
import { filesFor, hint } from './release.ts';

const QUIET_MS = 8000;
const MOST_PAGES = 6;

function prefetch(): void {
  const saving = (navigator as { connection?: { saveData?: boolean } }).connection?.saveData;
  if (saving || document.hidden) return;
  const firstPages = listedModules.value.flatMap((module) => linksIn(menuOf(module)).slice(0, 1));
  const likely = [...recentPages.value.slice(0, MOST_PAGES / 2).map(({ page }) => page), ...firstPages];
  for (const { app, node, kind } of likely.slice(0, MOST_PAGES)) {
    if (app && kind === 'page') for (const file of filesFor(app, node.componentPath)) hint('prefetch', app.base + file);
  }
}

/** Fetches the pages that the user is likely to open, if they linger. Someone in a hurry pays for nothing extra. */
export function prefetchWhenIdle(): void {
  // Safari has no idle callbacks.
  const timer = setTimeout(() => (window.requestIdleCallback ?? setTimeout)(prefetch), QUIET_MS);
  onScopeDispose(() => clearTimeout(timer));
}
