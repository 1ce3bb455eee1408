import { createRunner, type Actions, type Page } from '@orrery/actions';
import { localize, notify, request, type Page as Tab, type RequestOptions } from '@orrery/sdk';
import { words } from '../words.ts';
import { Dialogs } from './dialogs.ts';

export interface ActionsOptions<Row> {
  /** What steps see as `page`: its `reload`, its `form`, its own `steps`. Asked each time that a step looks. */
  page?(): Partial<Page>;
  rowKey?(row: Row): unknown;
  /** Called when a step fails. The cause is often that someone else changed what the page shows. */
  onFailure?(): void;
}

/** One page's runner, with the dialogs that its runs have open. */
export function actionsOn<Row, Name extends string>(
  tab: Tab,
  actions: Actions<Row, Name>,
  options: ActionsOptions<Row>,
) {
  const dialogs = new Dialogs();
  const runner = createRunner(actions, {
    rowKey: options.rowKey,
    page: () => ({ name: tab.href(tab.path), ...options.page?.() }),
    host: {
      request: ({ url, method, data, signal }) =>
        request(
          url,
          method === 'GET' ? { query: data as RequestOptions['query'], signal } : { method, body: data, signal },
        ),
      notify: (kind, message) => notify[kind](localize(message)),
      confirm: (confirmation, signal) => dialogs.confirm(confirmation, signal),
      openForm: (form) => dialogs.openForm(form),
    },
  });
  runner.subscribe(({ type }) => type === 'step-failed' && options.onFailure?.());
  const failedToDraw = (error: unknown) => {
    console.error(error);
    dialogs.cancelAll();
    notify.error(localize(words.dialogFailed));
  };
  return { runner, dialogs, failedToDraw };
}
