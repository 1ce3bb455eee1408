import { filesFor } from '@orrery/access';
import { onWatcherCleanup, watch } from 'vue';
import { recentPages } from '../home/recent.ts';
import { linksIn, menuOf } from '../menu/entries.ts';
import { listedModules } from '../menu/modules.ts';
import { activeTab } from '../tabs/tabs.ts';
import { hint } from './files.ts';

const QUIET_MS = 8000;
const MOST_PAGES = 6;

function prefetch(): void {
  const saving = (navigator as { connection?: { saveData?: boolean } }).connection?.saveData;
  if (saving || document.hidden) return;
  const firstPages = listedModules.value.flatMap((module) => linksIn(menuOf(module)).slice(0, 1));
  const recent = recentPages.value.filter(({ id }) => id !== activeTab.value?.id).map(({ page }) => page);
  const likely = [...recent.slice(0, MOST_PAGES / 2), ...firstPages];
  for (const { app, node, kind } of likely.slice(0, MOST_PAGES)) {
    if (app && kind === 'page') for (const file of filesFor(app, node.componentPath)) hint('prefetch', app.base + file);
  }
}

/** Fetches the pages that the user is likely to open, if they linger. Someone in a hurry pays for nothing extra. */
export function prefetchWhenIdle(): void {
  watch(
    [activeTab, () => activeTab.value?.run?.status],
    ([tab, status]) => {
      if (tab && status !== 'ready') return;
      // Safari has no idle callbacks.
      const timer = setTimeout(() => (window.requestIdleCallback ?? setTimeout)(prefetch), QUIET_MS);
      onWatcherCleanup(() => clearTimeout(timer));
    },
    { immediate: true },
  );
}
