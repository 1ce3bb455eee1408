import type { Actions, Page, Runner, StepTable } from '@orrery/actions';
import { download, notify, request, type Page as Tab, type RequestOptions } from '@orrery/sdk';
import type { TableConfig } from './config.ts';
import { Table } from './table.ts';

/** What a `ref` to a table page gives. */
export type TableHandle<Row = unknown, Name extends string = string> = Pick<
  Table<Row>,
  'reload' | 'refresh' | 'getQuery' | 'setQuery' | 'filterParams' | 'selectedRows' | 'setOpen'
> &
  Pick<Runner<Row, Name>, 'run'>;

export const NO_ACTIONS: Actions<unknown> = { byName: {}, steps: {} };

export function tableOn<Row>(tab: Tab, config: () => TableConfig<Row, string>): Table<Row> {
  return new Table({
    config,
    get: (url, query, signal) => request(url, { query: query as RequestOptions['query'], signal }),
    search: () => new URL(tab.location, location.origin).search,
    replaceSearch: (search) => tab.navigate(`${tab.path}${search && '?'}${search}`, { replace: true }),
  });
}

/** The list as its actions see it. */
export function pageOf<Row>(table: Table<Row>, steps: StepTable | undefined): Partial<Page> {
  return { reload: (options) => table.reload(options), query: table.filterParams(), steps };
}

export function handleOf<Row, Name extends string>(
  table: Table<Row>,
  { run }: Pick<Runner<Row, string>, 'run'>,
): TableHandle<Row, Name> {
  return {
    run,
    reload: (options) => table.reload(options),
    refresh: () => table.refresh(),
    getQuery: () => table.getQuery(),
    setQuery: (change) => table.setQuery(change),
    filterParams: () => table.filterParams(),
    selectedRows: () => table.selectedRows(),
    setOpen: (open, key) => table.setOpen(open, key),
  };
}

export function exportList<Row>(url: string, table: Table<Row>): Promise<void> {
  return download(url, { query: table.filterParams() as RequestOptions['query'] }).catch(notify.error);
}
