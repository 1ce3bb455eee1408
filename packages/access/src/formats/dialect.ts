import { FileError, say, spelling, type Message } from '@orrery/tables';
import { textOf, type Entry } from './entries.ts';
import type { MenuMap } from './menu-map.ts';
import {
  BOOKKEEPING,
  CHILD_LISTS,
  COLUMNS,
  KIND_OF,
  OPPOSITES,
  RUOYI_KINDS,
  type Field,
  type Kind,
} from './spellings.ts';

/** How one file says things. It is settled from the whole file, before any entry is read. */
export interface Dialect {
  /** Orrery's own format. What would be repaired in another system's file is a fault in it. */
  own: boolean;
  ruoyi: boolean;
  map: MenuMap;
  /** Every column that the file has. */
  present: Set<string>;
  /** The file's columns for each field, best first. */
  columns: Record<Field, string[]>;
  notes: Message[];
}

const OWN_TYPES = new Set(['md', 'mn', 'bt']);

export function columnsAmong(present: Set<string>, spellings: string[]): string[] {
  return spellings.flatMap((name) => [name, `meta${name}`]).filter((name) => present.has(name));
}

export function dialectOf(entries: Entry[], map: MenuMap = {}, { own: declared = false } = {}): Dialect {
  const present = new Set(entries.flatMap(({ cells }) => [...cells.keys()]));
  const mapped = Object.entries(map.columns ?? {}).filter(([field, column]) => column && field !== 'children');
  for (const [, column] of mapped) {
    if (present.has(spelling(column))) continue;
    const all = [...present].join(', ');
    throw new FileError(
      say(
        `The map names the column "${column}", but the file has only: ${all}.`,
        `映射中的列“${column}”不存在。文件中的列：${all}。`,
      ),
    );
  }
  const taken = new Set(mapped.map(([, column]) => spelling(column)));
  const columnsOf = (field: Field) => {
    const named = map.columns?.[field];
    if (named !== undefined) return named ? [spelling(named)] : [];
    if (declared)
      return [spelling(field)].filter((name) => present.has(name) && !['parent', 'link', 'deleted'].includes(name));
    return columnsAmong(present, COLUMNS[field]).filter((name) => !taken.has(name));
  };
  const columns = Object.fromEntries(
    (Object.keys(COLUMNS) as Field[]).map((field) => [field, columnsOf(field)]),
  ) as Dialect['columns'];
  // Ids from different columns could collide.
  for (const field of ['id', 'parent', 'type'] as const) columns[field] = columns[field].slice(0, 1);

  const types = new Set(entries.flatMap((entry) => typeWord(entry, { columns }) ?? []));
  const lettered = (types.has('c') || types.has('f')) && !types.has('b') && !types.has('d');
  const ruoyi = lettered || ['menuname', 'ordernum', 'perms'].every((name) => present.has(name) && !types.has('b'));
  const own = declared || [...types].some((type) => OWN_TYPES.has(type));
  return { own, ruoyi, map, present, columns, notes: [] };
}

/** The first value that an entry has for a field. */
export function valueOf(entry: Entry, { columns }: Pick<Dialect, 'columns'>, field: Field): unknown {
  return columns[field]
    .map((name) => entry.cells.get(name))
    .find((value) => (typeof value === 'string' ? textOf(value) : value != null));
}

export function fieldText(entry: Entry, dialect: Pick<Dialect, 'columns'>, field: Field): string | undefined {
  return textOf(valueOf(entry, dialect, field));
}

const word = (text: string) => (/^-?\d+(?:\.0+)?$/.test(text) ? String(Number(text)) : spelling(text) || text);

export function typeWord(entry: Entry, dialect: Pick<Dialect, 'columns'>): string | undefined {
  const text = fieldText(entry, dialect, 'type');
  return text && word(text);
}

/** What an entry's type says that it is. Nothing, if it has none or the value is unknown. */
export function statedKind(entry: Entry, dialect: Dialect): Kind | undefined {
  if (entry.isButton) return 'BT';
  const type = typeWord(entry, dialect);
  if (type === undefined) return undefined;
  const mapped = Object.entries(dialect.map.types ?? {}).find(([value]) => word(value) === type)?.[1];
  return mapped ?? (dialect.ruoyi ? RUOYI_KINDS.get(type) : undefined) ?? KIND_OF.get(type);
}

export function noteUnreadColumns({ present, columns, notes }: Dialect): void {
  const read = new Set([
    ...Object.values(columns).flat(),
    ...CHILD_LISTS,
    ...columnsAmong(present, Object.values(OPPOSITES).flat()),
  ]);
  const unread = [...present]
    .filter((name) => name && !read.has(name) && !BOOKKEEPING.test(name))
    .sort()
    .slice(0, 40)
    .join(', ');
  if (unread)
    notes.push(
      say(
        `These columns were not read: ${unread}. A map can name any that matter.`,
        `未读取以下列：${unread}。如有需要，可在映射中指定。`,
      ),
    );
}
