import { defineBackground, portal, request } from '@orrery/sdk';
import type { Answer } from './app/api.ts';
import { onNews } from './live/live.ts';

type Inbox = Answer<'/api/work-orders/notifications'>;

const MOST_IN_BELL = 30;

export default defineBackground(({ signal }) => {
  let shown: number | undefined;
  let newest = 0;

  async function fillBell(): Promise<void> {
    const turn = ++newest;
    const { items, unread } = await request<Inbox>('/notifications', { query: { pageSize: MOST_IN_BELL }, signal });
    if (turn !== newest) return;
    shown = unread;
    portal.setNotifications({
      unread,
      items: items.map(({ id, at, read, title, text, order }) => ({
        id,
        at,
        read,
        title,
        text,
        to: `/order/${order}`,
      })),
      onRead: (ids) => request('/notifications/read', { method: 'POST', body: ids === 'all' ? {} : { ids } }),
    });
  }

  const stop = onNews(({ todo, unread, orders }) => {
    portal.setBadge('WORK:todo', todo);
    if (unread === shown && orders) return;
    // Until it loads, every message is a reason to try again.
    shown = undefined;
    fillBell().catch((error: unknown) => signal.aborted || console.error('The bell did not load.', error));
  });
  signal.addEventListener('abort', stop);
});
