import { shows, type Filter, type FilterValues, type QueryParams, type TableConfig } from './config.ts';

/** What the user has asked of a list. It is plain JSON, so it can be stored as a saved view. */
export interface TableQuery {
  filters: FilterValues;
  sort?: string;
  page: number;
  pageSize: number;
  /** Where this page starts, once it lies beyond what the service counts. */
  cursor?: string;
}

type Config<Row> = TableConfig<Row, string>;

const DEFAULT_PAGE_SIZE = 20;
const MAX_PAGE_SIZE = 200;

const defaultSize = <Row>(config: Config<Row>) => config.pageSize ?? DEFAULT_PAGE_SIZE;

function isDay(text: string): boolean {
  const day = new Date(`${text}T00:00:00Z`);
  return /^[1-9]\d{3}-/.test(text) && !Number.isNaN(day.getTime()) && day.toISOString().startsWith(`${text}T`);
}

export function splitRange(range: FilterValues[string] | undefined): [from: string, to: string] {
  const [from = '', to = ''] = String(range ?? '').split('..');
  return [isDay(from) ? from : '', isDay(to) ? to : ''];
}

export function joinRange(from: string, to: string): string {
  return from || to ? `${from}..${to}` : '';
}

function cleanFilter(filter: Filter, given: FilterValues[string] | undefined): FilterValues[string] {
  const values = [given ?? []].flat().filter((value) => String(value).trim() !== '');
  if (filter.type === 'dateRange') return joinRange(...splitRange(values[0]));
  return filter.type === 'select' && filter.multiple ? values : (values[0] ?? '');
}

function whole(value: number | undefined, fallback: number, most: number): number {
  return value !== undefined && Number.isInteger(value) && value > 0 ? Math.min(value, most) : fallback;
}

/** Addresses get edited and saved views get old, so whatever this list does not offer is dropped. */
export function cleanQuery<Row>(config: Config<Row>, query: Partial<TableQuery>): TableQuery {
  const filters = (config.filters ?? [])
    .map((filter) => [filter.key, cleanFilter(filter, query.filters?.[filter.key])] as const)
    .filter(([, value]) => value.length > 0);
  const sortable = config.columns.some((column) => column.sortable && column.key === query.sort?.replace(/^-/, ''));
  return {
    filters: Object.fromEntries(filters),
    sort: sortable ? query.sort : config.defaultSort,
    page: whole(query.page, 1, 1_000_000),
    pageSize: whole(query.pageSize, defaultSize(config), MAX_PAGE_SIZE),
    cursor: query.cursor || undefined,
  };
}

export function readQuery<Row>(config: Config<Row>, search: string): TableQuery {
  const params = new URLSearchParams(config.url === false ? '' : search);
  const all = (name: string) => params.getAll(`${config.url ?? ''}${name}`);
  return cleanQuery(config, {
    filters: Object.fromEntries((config.filters ?? []).map(({ key }) => [key, all(key)])),
    sort: all('sort')[0],
    page: Number(all('page')[0]),
    pageSize: Number(all('pageSize')[0]),
    cursor: all('cursor')[0],
  });
}

/** Puts a query into an address's search part. Defaults are left out, and other parameters are left alone. */
export function writeQuery<Row>(config: Config<Row>, query: TableQuery, search: string): string {
  const params = new URLSearchParams(search);
  const own: QueryParams = {
    ...Object.fromEntries((config.filters ?? []).map(({ key }) => [key, query.filters[key]])),
    sort: query.sort === config.defaultSort ? undefined : query.sort,
    page: query.page === 1 ? undefined : query.page,
    pageSize: query.pageSize === defaultSize(config) ? undefined : query.pageSize,
    cursor: query.cursor,
  };
  for (const [key, value] of Object.entries(own)) {
    const name = `${config.url ?? ''}${key}`;
    params.delete(name);
    for (const one of [value ?? []].flat()) params.append(name, String(one));
  }
  return params.toString();
}

/** The fixed parameters, filters and sort as a service takes them. Days become instants in the user's time zone. */
export function filterParams<Row>(config: Config<Row>, { filters, sort }: TableQuery): QueryParams {
  const params: QueryParams = { ...config.params };
  if (sort) params.sort = sort;
  for (const filter of config.tree?.matches ? [] : (config.filters ?? [])) {
    const value = filters[filter.key];
    if (value === undefined) continue;
    if (filter.type === 'dateRange') {
      const [from, to] = splitRange(value);
      const [fromName, toName] = filter.params ?? [`${filter.key}From`, `${filter.key}To`];
      if (from) params[fromName] = new Date(`${from}T00:00:00`).toISOString();
      if (to) params[toName] = new Date(`${to}T23:59:59.999`).toISOString();
    } else params[filter.key] = typeof value === 'string' ? value.trim() : value;
  }
  return params;
}

export function requestParams<Row>(config: Config<Row>, query: TableQuery): QueryParams {
  const { page, pageSize, cursor } = query;
  const params = filterParams(config, query);
  if (shows(config, 'paging')) return { ...params, pageSize, ...(cursor ? { cursor } : { page }) };
  return config.pageSize ? { ...params, pageSize } : params;
}

/** Ascending, then descending, then back to the list's own order. */
export function nextSort(key: string, sort: string | undefined, defaultSort: string | undefined): string | undefined {
  if (sort === key) return `-${key}`;
  return sort === `-${key}` && defaultSort !== sort ? defaultSort : key;
}

export function sortOf(key: string, sort: string | undefined): 'ascending' | 'descending' | undefined {
  if (sort === key) return 'ascending';
  return sort === `-${key}` ? 'descending' : undefined;
}
