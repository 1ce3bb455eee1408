import { computed, shallowRef } from 'vue';
import { me } from '../account/account.ts';
import { recall, remember } from '../preferences/storage.ts';
import { siteMap } from '../routes/router.ts';
import { tabFor, type Tab } from '../tabs/tabs.ts';

const MOST_KEPT = 8;

const visits = shallowRef(0);

/** Newest first. Only addresses are stored, so a page that was taken away drops out by itself. */
export const recentPages = computed(() => {
  void [visits.value, siteMap.value];
  const stored = recall('localStorage', 'user.recent') as { username?: string; hrefs?: unknown } | null;
  const own = stored?.username === me.value?.user.username && Array.isArray(stored?.hrefs) ? stored.hrefs : [];
  return own.flatMap((href) => (typeof href === 'string' && tabFor(href)) || []);
});

export function noteVisit(tab: Tab): void {
  if (!me.value) return;
  const earlier = recentPages.value.filter(({ id }) => id !== tab.id).map(({ href }) => href);
  const plain = Object.keys(tab.page.query).length > 0 ? tab.href : tab.href.replace(/[?#].*/, '');
  remember('localStorage', 'user.recent', {
    username: me.value.user.username,
    hrefs: [plain, ...earlier].slice(0, MOST_KEPT),
  });
  visits.value++;
}
