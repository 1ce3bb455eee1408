import type { Actions, Runner } from '@orrery/actions';
import { usePage } from '@orrery/sdk/react';
import { useEffect, useReducer, useState, useSyncExternalStore, type ReactNode } from 'react';
import { actionsOn, type ActionsOptions } from '../dialogs/page-actions.ts';
import { useLatest } from './use-latest.ts';

/** Runs an app's actions from any page. Render `dialogs` in the page, so that they come and go with it. */
export function useActions<Row, Name extends string>(
  actions: Actions<Row, Name>,
  options: ActionsOptions<Row> = {},
): Runner<Row, Name> & { dialogs: ReactNode } {
  const page = usePage();
  const latest = useLatest(options);
  const [{ runner, dialogs, failedToDraw }] = useState(() =>
    actionsOn(page, actions, { ...options, page: () => latest.current.page?.() ?? {} }),
  );
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  useEffect(() => runner.subscribe(({ type }) => (type === 'started' || type === 'finished') && redraw()), [runner]);
  useEffect(() => () => runner.abort(), [runner]);

  const { open } = useSyncExternalStore(dialogs.subscribe, dialogs.get);
  const [view, setView] = useState<typeof import('./ActionDialog.tsx')>();
  useEffect(() => {
    if (open.length > 0) import('./ActionDialog.tsx').then(setView, failedToDraw);
  }, [open, failedToDraw]);

  return { ...runner, dialogs: view && open.map(({ id, dialog }) => <view.ActionDialog key={id} dialog={dialog} />) };
}
