import { usePage } from '@orrery/sdk/vue';
import { onScopeDispose, shallowRef, watch } from 'vue';

/** A list's `reloadOn`: it reloads at this pace while its page shows. */
export function reloadEvery(ms: number): (reload: () => void) => () => void {
  const page = usePage();
  return (reload) => {
    const timer = setInterval(() => page.active && !document.hidden && reload(), ms);
    return () => clearInterval(timer);
  };
}

/** Loads a value, again whenever `source` changes, and at a pace while the page shows. The newest request wins. */
export function usePolled<Source, Value>(source: () => Source, load: (source: Source) => Promise<Value>, ms: number) {
  const value = shallowRef<Value>();
  const error = shallowRef<Error>();
  let latest: Promise<Value> | undefined;

  async function reload(): Promise<void> {
    const request = (latest = load(source()));
    const outcome = await request.then(
      (loaded) => ({ loaded, failure: undefined }),
      (failure: Error) => ({ loaded: value.value, failure }),
    );
    if (request !== latest) return;
    latest = undefined;
    value.value = outcome.loaded;
    error.value = outcome.failure;
  }

  watch(
    () => JSON.stringify(source()),
    () => {
      value.value = error.value = undefined;
      void reload();
    },
    { immediate: true },
  );
  onScopeDispose(reloadEvery(ms)(() => latest ?? reload()));
  return { value, error, reload };
}
