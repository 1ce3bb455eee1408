import DataLoader from 'dataloader';

/**
 * Turns the look-ups made in one turn of the event loop into one, which answers each key in its place. A round trip costs
 * far more than a key, and a busy service has many requests in each turn. Nothing is remembered.
 */
export function gathered<Key, Value>(lookUp: (keys: readonly Key[]) => Promise<Value[]>, maxBatchSize: number) {
  const loader = new DataLoader(lookUp, { cache: false, maxBatchSize, batchScheduleFn: setImmediate });
  return (key: Key): Promise<Value> => loader.load(key);
}
