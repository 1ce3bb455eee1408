import { refusalOf, type Text } from '@orrery/actions';
import { Store } from '../store.ts';
import { words } from '../words.ts';
import { keyOf, shows, type FilterValues, type ListAnswer, type QueryParams, type TableConfig } from './config.ts';
import { lastCountedPage } from './paging.ts';
import { cleanQuery, filterParams, nextSort, readQuery, requestParams, writeQuery, type TableQuery } from './query.ts';
import { visibleRows, type ShownRow } from './rows.ts';

export interface TableEnvironment<Row> {
  config(): TableConfig<Row, string>;
  get(url: string, query: QueryParams, signal: AbortSignal): Promise<unknown>;
  /** The search part of the page's address. */
  search(): string;
  replaceSearch(search: string): void;
}

export interface TableState<Row> {
  query: TableQuery;
  /** The query that `items` answer. It lags behind `query` while a request is out. */
  shownQuery: TableQuery;
  items: readonly Row[];
  rows: readonly ShownRow<Row>[];
  total: number;
  totalCapped: boolean;
  nextCursor?: string;
  /** False until the first answer. */
  loaded: boolean;
  loading: boolean;
  error?: Text;
  selected: ReadonlySet<string>;
}

const same = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b);

/** A list's whole behaviour. A renderer draws its state and calls its methods. */
export class Table<Row> extends Store<TableState<Row>> {
  readonly #env: TableEnvironment<Row>;
  #request?: AbortController;
  #stale = false;
  /** Queries written to the address that have not yet come back from it. */
  #written: TableQuery[] = [];
  readonly #cursors = new Map<number, string>();
  readonly #toggled = new Map<string, boolean>();
  #allOpen?: boolean;

  constructor(env: TableEnvironment<Row>) {
    const query = readQuery(env.config(), env.search());
    const empty = { items: [], rows: [], total: 0, totalCapped: false, selected: new Set<string>() };
    super({ ...empty, query, shownQuery: query, loaded: false, loading: true });
    this.#env = env;
  }

  /** Loads the list and keeps it fresh, until the returned function is called. */
  start(): () => void {
    void this.#load(false);
    const unsubscribe = this.#env.config().reloadOn?.(() => this.refresh());
    return () => {
      unsubscribe?.();
      this.#request?.abort();
      this.#request = undefined;
    };
  }

  reload({ firstPage = false } = {}): Promise<void> {
    if (firstPage) this.#write({ ...this.get().query, page: 1, cursor: undefined });
    return this.#load(false);
  }

  /** Reloads without a sign of it. A burst of calls costs two requests, and never starves the one that is out. */
  refresh(): void {
    if (this.#request) this.#stale = true;
    else void this.#load(true);
  }

  /** Follows the address, as after Back or a link. */
  addressChanged(): void {
    const config = this.#env.config();
    if (config.url === false) return;
    const query = readQuery(config, this.#env.search());
    const own = this.#written.findIndex((written) => same(written, query));
    this.#written = own === -1 ? [] : this.#written.slice(own + 1);
    if (own === -1 && !same(query, this.get().query)) this.#apply(query, false);
  }

  /** Follows a change of `params` or `source`. */
  configChanged(): void {
    this.#cursors.clear();
    this.set({ selected: new Set() });
    void this.reload({ firstPage: true });
  }

  getQuery(): TableQuery {
    return this.get().query;
  }

  /** Changes the given parts of the query. Unless `page` is among them, the list returns to its first page. */
  setQuery(change: Partial<TableQuery>): void {
    const query = cleanQuery(this.#env.config(), { ...this.get().query, page: 1, cursor: undefined, ...change });
    if (!same(query, this.get().query)) this.#apply(query, true);
  }

  setFilter(key: string, value: FilterValues[string]): void {
    const old = this.get().query.filters;
    const { filters } = cleanQuery(this.#env.config(), { filters: { ...old, [key]: value } });
    if (!same(filters, old)) this.setQuery({ filters });
  }

  sortBy(key: string): void {
    this.setQuery({ sort: nextSort(key, this.get().query.sort, this.#env.config().defaultSort) });
  }

  goTo(page: number): void {
    this.setQuery(this.#placeOf(page));
  }

  /** The filters and sort as the service takes them, for an export or an action. */
  filterParams(): QueryParams {
    return filterParams(this.#env.config(), this.get().query);
  }

  selectableRows(): ShownRow<Row>[] {
    return this.get().rows.filter(({ row }) => this.#env.config().selectable?.(row) ?? true);
  }

  selectedRows(): Row[] {
    return this.get().rows.flatMap(({ key, row }) => (this.get().selected.has(key) ? [row] : []));
  }

  /** Selects or unselects one row, or with no key the whole page. */
  select(on: boolean, key?: string): void {
    const wanted = (own: string) => (key === undefined || own === key ? on : this.get().selected.has(own));
    this.set({ selected: new Set(this.selectableRows().flatMap((row) => (wanted(row.key) ? [row.key] : []))) });
  }

  /** Opens or closes one row of a tree, or with no key all of them. */
  setOpen(open: boolean, key?: string): void {
    if (key === undefined) {
      this.#toggled.clear();
      this.#allOpen = open;
    } else this.#toggled.set(key, open);
    this.#show({});
  }

  /** A page beyond the count can be reached only by its cursor; failing that, the last counted page is the nearest. */
  #placeOf(page: number): Pick<TableQuery, 'page' | 'cursor'> {
    const last = lastCountedPage(this.get().total, this.get().query.pageSize);
    const cursor = page > last ? this.#cursors.get(page) : undefined;
    return { page: cursor ? page : Math.max(1, Math.min(page, last)), cursor };
  }

  #write(query: TableQuery): void {
    if (same(query, this.get().query)) return;
    this.set({ query });
    const config = this.#env.config();
    if (config.url === false) return;
    this.#written.push(query);
    this.#env.replaceSearch(writeQuery(config, query, this.#env.search()));
  }

  #apply(query: TableQuery, write: boolean): void {
    const config = this.#env.config();
    const old = this.get().query;
    if (!same([old.filters, old.sort, old.pageSize], [query.filters, query.sort, query.pageSize]))
      this.#cursors.clear();
    if (!same(old.filters, query.filters)) this.#toggled.clear();
    if (write) this.#write(query);
    this.#show({ query, selected: new Set() });
    if (!same(requestParams(config, old), requestParams(config, query))) void this.#load(false);
  }

  #show(change: Partial<TableState<Row>>): void {
    const config = this.#env.config();
    const { children, matches, openLevels = 1 } = config.tree ?? {};
    const { items, query, selected } = { ...this.get(), ...change };
    const rows = visibleRows(items, {
      key: (row) => keyOf(config, row),
      children,
      isOpen: (key, depth, searching) => this.#toggled.get(key) ?? (searching || (this.#allOpen ?? depth < openLevels)),
      matches: matches && Object.keys(query.filters).length > 0 ? (row) => matches(row, query.filters) : undefined,
    });
    const kept = rows.filter(({ key, row }) => selected.has(key) && (config.selectable?.(row) ?? true));
    this.set({ ...change, rows, selected: new Set(kept.map(({ key }) => key)) });
  }

  async #load(quiet: boolean): Promise<void> {
    this.#request?.abort();
    const controller = (this.#request = new AbortController());
    const { query } = this.get();
    this.#stale = false;
    if (!quiet) this.set({ loading: true, error: undefined });
    try {
      const answer = await this.#ask(query, controller.signal);
      if (controller.signal.aborted) return;
      const { items, total = items.length, totalCapped = false, nextCursor } = answer;
      if (items.length === 0 && query.page > 1 && shows(this.#env.config(), 'paging')) {
        this.set({ total, totalCapped });
        this.#write({ ...query, ...this.#placeOf(query.page - 1) });
        return await this.#load(quiet && !this.get().loading);
      }
      if (query.cursor) this.#cursors.set(query.page, query.cursor);
      if (nextCursor) this.#cursors.set(query.page + 1, nextCursor);
      const counts = { total, totalCapped, nextCursor: nextCursor ?? undefined };
      this.#show({ ...counts, items, shownQuery: query, loaded: true, loading: false, error: undefined });
    } catch (error) {
      if (controller.signal.aborted) return;
      // Rows that answer another query would be a lie. Rows that are merely old are better than none.
      const rows = same(query, this.get().shownQuery) ? {} : { items: [] };
      this.#show({ ...rows, loading: false, error: refusalOf(error).message ?? words.failed });
    }
    this.#request = undefined;
    if (this.#stale) this.refresh();
  }

  async #ask(query: TableQuery, signal: AbortSignal): Promise<ListAnswer<Row>> {
    const config = this.#env.config();
    const params = requestParams(config, query);
    const { source } = config;
    if (typeof source === 'function') return source({ query: params, filters: query.filters, signal });
    const answer = (await this.#env.get(source, params, signal)) as ListAnswer<Row> | undefined;
    if (!Array.isArray(answer?.items)) throw new TypeError(`${source} did not answer with {items, total}.`);
    return answer;
  }
}
