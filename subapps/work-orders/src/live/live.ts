import { connect, type Socket } from '@orrery/sdk';

export interface News {
  todo: number;
  unread: number;
  /** The ids of the orders that changed. It is absent when any may have, as after a break in the link. */
  orders?: readonly string[];
}

type Listener = (news: News) => void;

const listeners = new Set<Listener>();
let socket: Socket | undefined;
let latest: News | undefined;

function receive(news: News): void {
  const isFirst = !latest;
  latest = news;
  for (const listener of listeners) listener(isFirst ? { ...news, orders: undefined } : news);
}

/**
 * The menu, the bell and all open pages share one socket, which closes with the last of them. A latecomer hears the
 * current counts at once. Returns its own undo.
 */
export function onNews(listener: Listener): () => void {
  listeners.add(listener);
  socket ??= connect('/live', { onOpen: () => (latest = undefined), onMessage: receive });
  if (latest) listener({ ...latest, orders: [] });
  return () => {
    listeners.delete(listener);
    if (listeners.size > 0) return;
    socket?.close();
    socket = latest = undefined;
  };
}

export function onOrderChange(listener: (ids: News['orders']) => void): () => void {
  return onNews(({ orders }) => orders?.length !== 0 && listener(orders));
}
