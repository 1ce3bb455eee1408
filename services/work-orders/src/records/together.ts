import { setImmediate as nextTurn } from 'node:timers/promises';

/** Turns the calls made in one turn of the event loop into one write. They succeed or fail together. */
export function together<Item>(write: (items: Item[]) => Promise<unknown>): (item: Item) => Promise<unknown> {
  let batch: { items: Item[]; written: Promise<unknown> } | undefined;
  return (item) => {
    if (!batch) {
      const items: Item[] = [];
      const written = nextTurn().then(() => {
        batch = undefined;
        return write(items);
      });
      batch = { items, written };
    }
    batch.items.push(item);
    return batch.written;
  };
}
