import { connect, type Socket } from '@orrery/sdk';

interface Message {
  orders?: string[];
}

/** With no ids, any order may have changed. */
type Listener = (ids?: readonly string[]) => void;

const listeners = new Set<Listener>();
let socket: Socket | undefined;

function tell(ids?: readonly string[]): void {
  for (const listener of listeners) listener(ids);
}

/** All open pages share one socket, which closes with the last of them. Returns its own undo. */
export function onOrderChange(listener: Listener): () => void {
  listeners.add(listener);
  socket ??= connect<Message>('/live', { onOpen: () => tell(), onMessage: ({ orders }) => tell(orders) });
  return () => {
    listeners.delete(listener);
    if (listeners.size > 0) return;
    socket?.close();
    socket = undefined;
  };
}
