import { onScopeDispose, shallowRef, type Ref } from 'vue';
import type { Store } from '../store.ts';

export function useStore<State extends object>(store: Store<State>): Readonly<Ref<State>> {
  const state = shallowRef(store.get()) as Ref<State>;
  onScopeDispose(store.subscribe(() => (state.value = store.get())));
  return state;
}
