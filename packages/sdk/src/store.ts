export interface Store<Value> {
  get(): Value;
  set(value: Value): void;
  /** Returns its own undo. */
  subscribe(listener: () => void): () => void;
}

let onRead: ((store: Store<unknown>) => void) | undefined;

/** Lets an adapter see every read, which is how plain getters such as `portal.user` become reactive in Vue. */
export function observeReads(observer: (store: Store<unknown>) => void): void {
  onRead = observer;
}

export function createStore<Value>(value: Value): Store<Value> {
  const listeners = new Set<() => void>();
  const store: Store<Value> = {
    get() {
      onRead?.(store);
      return value;
    },
    set(next) {
      if (Object.is(next, value)) return;
      value = next;
      for (const listener of [...listeners]) listener();
    },
    subscribe(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
  };
  return store;
}

export function sameFields<Value extends object>(a: Value, b: Value): boolean {
  const keys = Object.keys(a) as (keyof Value)[];
  return keys.length === Object.keys(b).length && keys.every((key) => Object.is(a[key], b[key]));
}
