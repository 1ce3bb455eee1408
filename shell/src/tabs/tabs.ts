import type { Title } from '@orrery/access';
import { computed, shallowReactive, shallowRef } from 'vue';
import type { Release } from '../apps/release.ts';
import { localize } from '../preferences/language.ts';
import { BELOW_PAGE, pageAt, routeAt, router } from '../routes/router.ts';
import type { Place } from '../routes/site-map.ts';

/** One life of a tab's page: from its loading until it is refreshed, closed or, with `noCache`, left. */
export interface Run {
  key: string;
  status: 'fetching' | 'rendering' | 'ready' | 'failed' | 'unloadable';
  error?: string;
  /** The user has typed in it. */
  edited?: boolean;
}

export interface Tab {
  /** The page and its parameters. The query is no part of it. */
  id: string;
  page: Place;
  params: Record<string, string>;
  href: string;
  /** Set by the app, in place of the menu's. */
  title?: Title;
  /** Absent until the tab is first shown. */
  release?: Release;
  run?: Run;
  /** When it last came to the front. */
  shownAt?: number;
}

export const tabs = shallowRef<Tab[]>([]);

/** The tab that an address belongs in, whether or not it is open. */
export function tabFor(href: string): Tab | undefined {
  const route = routeAt(href);
  const page = pageAt(route);
  if (!page) return undefined;
  const params = Object.fromEntries(
    Object.entries(route.params)
      .filter(([name]) => name !== BELOW_PAGE)
      .map(([name, value]) => [name, [value].flat().join('/')]),
  );
  return shallowReactive({ id: JSON.stringify([page.id, params]), page, params, href: route.fullPath });
}

export const activeId = shallowRef<string>();
export const activeTab = computed(() => tabs.value.find(({ id }) => id === activeId.value));

export function titleOf(tab: Pick<Tab, 'title' | 'page' | 'params'>): string {
  if (tab.title) return localize(tab.title);
  return [localize(tab.page.node.title), ...Object.values(tab.params).filter(Boolean)].join(' · ');
}

/** A link to a page that is open leads back to it as it was left, filters and all. */
export function hrefOf(place: Place): string | undefined {
  if (!tabs.value.some(({ page }) => place.href?.startsWith(page.base))) return place.href;
  const id = place.href && tabFor(place.href)?.id;
  const open = tabs.value.find((tab) => tab.id === id && !tab.page.node.noCache);
  return open && !(place.kind === 'folder' && place.href?.includes('?')) ? open.href : place.href;
}

/** Going back to an app leads to the page where the user left it. */
export function lastHrefIn(module: Place): string | undefined {
  const own = tabs.value.filter(({ page }) => page.above[0]?.id === module.id && !page.node.fullScreen);
  return own.sort((a, b) => (a.shownAt ?? 0) - (b.shownAt ?? 0)).at(-1)?.href;
}

/** If the tab in front is among them, the user goes to `next`, or else to its nearest neighbour. */
export async function closeTabs(closing: Tab[], next?: string): Promise<void> {
  const front = activeTab.value;
  const stays = (tab: Tab) => !closing.includes(tab);
  if (front && !stays(front)) {
    const at = tabs.value.indexOf(front);
    const neighbour = tabs.value.slice(at).find(stays) ?? tabs.value.findLast(stays);
    await router.push(next ?? neighbour?.href ?? '/');
  }
  tabs.value = tabs.value.filter((tab) => stays(tab) || tab === activeTab.value);
}

export function isOpening(run: Run | undefined): boolean {
  return run?.status === 'fetching' || run?.status === 'rendering';
}
