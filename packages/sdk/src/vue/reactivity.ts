import { shallowRef, triggerRef, type ShallowRef } from 'vue';
import { observeReads, type Store } from '../store.ts';

const signals = new WeakMap<Store<unknown>, ShallowRef<undefined>>();

/** Makes every SDK getter a dependency of whichever template, `computed` or `watch` reads it. */
export function makeSdkReactive(): void {
  observeReads((store) => {
    let signal = signals.get(store);
    if (!signal) {
      const created = (signal = shallowRef());
      signals.set(store, created);
      store.subscribe(() => triggerRef(created));
    }
    return signal.value;
  });
}
