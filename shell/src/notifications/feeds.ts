import type { NotificationFeed } from '@orrery/sdk/contract';
import { shallowReactive } from 'vue';

/** What each app has put in the bell, by its name. */
export const feeds = shallowReactive(new Map<string, NotificationFeed>());

export function unreadIn(feed: NotificationFeed): number {
  return feed.unread ?? feed.items.filter(({ read }) => !read).length;
}

/** Shows them as read at once, and puts the feed back if the app cannot store that. */
export async function markRead(app: string, ids: string[] | 'all'): Promise<void> {
  const feed = feeds.get(app);
  const marked = feed?.items.filter(({ id, read }) => !read && (ids === 'all' || ids.includes(id))) ?? [];
  if (!feed || (ids === 'all' ? unreadIn(feed) : marked.length) === 0) return;
  const items = feed.items.map((item) => (marked.includes(item) ? { ...item, read: true } : item));
  const hoped = { ...feed, items, unread: ids === 'all' ? 0 : unreadIn(feed) - marked.length };
  feeds.set(app, hoped);
  try {
    await feed.onRead?.(ids);
  } catch (error) {
    console.error(`[${app}] notifications`, error);
    if (feeds.get(app) === hoped) feeds.set(app, feed);
  }
}
