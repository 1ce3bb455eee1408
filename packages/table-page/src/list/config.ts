import type { Wanted } from '@orrery/access';
import type { Actions, Option, OptionSource, Text } from '@orrery/actions';

export type Tone = 'neutral' | 'info' | 'success' | 'warning' | 'danger';

export interface Tag {
  label: Text;
  tone?: Tone;
}

export interface Column<Row> {
  /** Names the row's property (`creator.name` reaches inside), the sort key and the custom cell. */
  key: string;
  title: Text;
  /** `time` and `date` take ISO 8601. All but `text` and `code` are written in the user's language. */
  type?: 'text' | 'code' | 'number' | 'date' | 'time';
  value?(row: Row): Text | number | null | undefined;
  tags?(row: Row): readonly Tag[];
  /** Makes the cell a link to this address in the app. */
  to?(row: Row): string | undefined;
  sortable?: boolean;
  /** In pixels. */
  width?: number;
  /** `false` leaves the column out on a phone. */
  phone?: boolean;
}

interface FilterBase {
  /** Its name in the page's address and in the request. */
  key: string;
  label: Text;
}

export type Filter =
  | (FilterBase & { type?: 'text'; placeholder?: Text })
  | (FilterBase & { type: 'select'; options: readonly Option[] | OptionSource; multiple?: boolean })
  | (FilterBase & {
      type: 'dateRange';
      /** The request's two parameters. By default `<key>From` and `<key>To`. */
      params?: readonly [from: string, to: string];
    });

/** A date range is `2026-01-01..2026-01-31`; either end may be missing. */
export type FilterValues = Record<string, string | readonly string[]>;

export type Button<Subject, Name extends string> = {
  label: Text;
  /** As `v-permission` takes it. Without one, everyone who sees the page gets the button. */
  permission?: Wanted;
  kind?: 'primary' | 'danger';
  when?(subject: Subject): boolean;
  disabled?(subject: Subject): boolean;
} & ({ action: Name; to?: undefined } | { to: string | ((subject: Subject) => string); action?: undefined });

export type QueryParams = Record<string, string | number | boolean | readonly string[] | undefined>;

export interface ListRequest {
  /** Fixed parameters, filters, `sort`, `page` or `cursor`, and `pageSize`, ready to send. */
  query: QueryParams;
  filters: FilterValues;
  signal: AbortSignal;
}

export interface ListAnswer<Row> {
  items: readonly Row[];
  total?: number;
  /** The service stopped counting at `total`. */
  totalCapped?: boolean;
  nextCursor?: string | null;
}

export interface TreeConfig<Row> {
  children(row: Row): readonly Row[] | undefined;
  /** How many levels start open. By default one. */
  openLevels?: number;
  /** Filters in the browser: matching rows show with the rows above them, and filtering sends no request. */
  matches?(row: Row, filters: FilterValues): boolean;
}

export type Part = 'filters' | 'table' | 'paging' | 'buttons' | 'rowLinks';

export interface TableConfig<Row, Name extends string = never> {
  /** Names the table for screen readers. */
  title: Text;
  /** An address in the app's service that answers `{items, total}`, or a function. */
  source: string | ((request: ListRequest) => Promise<ListAnswer<Row>>);
  /** Sent with every request. The list reloads when they change. */
  params?: QueryParams;
  rowKey: (keyof Row & string) | ((row: Row) => string);
  columns: readonly Column<Row>[];
  filters?: readonly Filter[];
  /** `name`, or `-name` for descending. */
  defaultSort?: string;
  pageSize?: number;
  actions?: Actions<Row, Name>;
  buttons?: readonly Button<void, NoInfer<Name>>[];
  rowLinks?: readonly Button<Row, NoInfer<Name>>[];
  /** Rows can be selected when the user may press one of these. */
  bulkButtons?: readonly Button<readonly Row[], NoInfer<Name>>[];
  selectable?(row: Row): boolean;
  /** Offers the file at this address, asked for with the current filters and sort. */
  export?: { url: string; permission?: Wanted };
  /** A tree is loaded whole and has no pages. */
  tree?: TreeConfig<Row>;
  /** Subscribes to whatever makes the list stale, and gives the way to unsubscribe. */
  reloadOn?(reload: () => void): () => void;
  emptyText?: Text;
  /** Every part shows unless it is switched off here. */
  show?: Partial<Record<Part, boolean>>;
  /** A prefix for the address's parameters, where a page has two lists. `false` keeps the list out of the address. */
  url?: string | false;
}

/** Infers the row type and the names of the actions from `actions`, so that a wrong name is a type error. */
export function defineTable<Row, Name extends string = never>(config: TableConfig<Row, Name>): TableConfig<Row, Name> {
  return config;
}

export function shows<Row>(config: TableConfig<Row, string>, part: Part): boolean {
  return config.show?.[part] ?? !(part === 'paging' && config.tree);
}

export function keyOf<Row>({ rowKey }: Pick<TableConfig<Row>, 'rowKey'>, row: Row): string {
  return typeof rowKey === 'function' ? rowKey(row) : String(row[rowKey]);
}
