import { usePage } from '@orrery/sdk/react';
import { useEffect } from 'react';
import { api } from '../app/api.ts';
import { onNews } from './live.ts';

/** What the bell says about an order is no news to someone who is looking at it. */
export function useSeen(order: string): void {
  const { active } = usePage();
  useEffect(() => {
    if (!active) return;
    let known = 0;
    return onNews(({ unread }) => {
      // If this fails, they merely stay unread.
      if (unread > known && document.hasFocus())
        api.post('/api/work-orders/notifications/read', { body: { order } }).catch(() => {});
      known = unread;
    });
  }, [order, active]);
}
