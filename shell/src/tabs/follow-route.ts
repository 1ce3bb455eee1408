import { watch, watchEffect } from 'vue';
import { me } from '../account/account.ts';
import { startPage } from '../apps/runs.ts';
import { noteVisit } from '../home/recent.ts';
import { recall, remember } from '../preferences/storage.ts';
import { followPage, router, siteMap } from '../routes/router.ts';
import { activeId, activeTab, tabFor, tabs, type Tab } from './tabs.ts';

interface StoredTabs {
  username?: string;
  tabs?: Pick<Tab, 'href' | 'title'>[];
}

function restore(): void {
  const stored = recall('sessionStorage', 'user.tabs') as StoredTabs | null;
  if (!Array.isArray(stored?.tabs) || stored.username !== me.value?.user.username) return;
  for (const { href, title } of stored.tabs) {
    const tab = typeof href === 'string' ? tabFor(href) : undefined;
    if (tab && !tabs.value.some(({ id }) => id === tab.id)) tabs.value = [...tabs.value, Object.assign(tab, { title })];
  }
}

function show(href: string): void {
  const wanted = tabFor(href);
  const left = activeTab.value;
  if (left && left.id !== wanted?.id && (left.page.node.noCache || left.run?.error)) left.run = undefined;
  activeId.value = wanted?.id;
  if (!wanted) return;

  const tab = activeTab.value ?? wanted;
  if (tab === wanted) tabs.value = [...tabs.value, tab];
  tab.href = wanted.href;
  if (!tab.run) void startPage(tab);
  if (tab === left) return;
  tab.shownAt = performance.now();
  noteVisit(tab);
}

/** Tabs follow a page that was retitled or moved, and close with one that was taken away. */
function applyTree(): void {
  tabs.value = tabs.value.filter((tab) => {
    const href = followPage(tab.page.id, tab.href);
    const now = href === undefined ? undefined : tabFor(href);
    if (now?.id !== tab.id) return false;
    const { node, pattern } = tab.page;
    if (now.page.pattern !== pattern || now.page.node.componentPath !== node.componentPath) tab.run = undefined;
    return Object.assign(tab, now);
  });
}

/** Opens a tab for each page that the user goes to, and keeps the tabs through a reload. */
export function followRoute(): void {
  // A visitor may have had public pages open before signing in.
  tabs.value = [];
  restore();
  watch(siteMap, applyTree, { flush: 'sync' });
  watch(router.currentRoute, ({ fullPath }) => show(fullPath), { immediate: true, flush: 'sync' });
  watchEffect(() => {
    const open = tabs.value.map(({ href, title }) => ({ href, title }));
    remember('sessionStorage', 'user.tabs', { username: me.value?.user.username, tabs: open } satisfies StoredTabs);
  });
}
