import type { Actions, Runner } from '@orrery/actions';
import { usePage } from '@orrery/sdk/vue';
import { h, onScopeDispose, ref, shallowRef, watch, type Component, type FunctionalComponent } from 'vue';
import { actionsOn, type ActionsOptions } from '../dialogs/page-actions.ts';
import { useStore } from './use-store.ts';

/** Runs an app's actions from any page. Put `Dialogs` in the page's template, so that they come and go with it. */
export function useActions<Row, Name extends string>(
  actions: Actions<Row, Name>,
  options: ActionsOptions<Row> = {},
): Runner<Row, Name> & { Dialogs: FunctionalComponent } {
  const { runner, dialogs, failedToDraw } = actionsOn(usePage(), actions, options);
  const changes = ref(0);
  runner.subscribe(({ type }) => (type === 'started' || type === 'finished') && changes.value++);
  onScopeDispose(() => runner.abort());

  const state = useStore(dialogs);
  const view = shallowRef<Component>();
  watch(state, ({ open }) => {
    if (open.length > 0) import('./ActionDialog.vue').then((loaded) => (view.value = loaded.default), failedToDraw);
  });

  return {
    ...runner,
    isRunning: (name, row) => changes.value > 0 && runner.isRunning(name, row),
    Dialogs: () => state.value.open.map(({ id, dialog }) => view.value && h(view.value, { key: id, dialog })),
  };
}
