import { cleanText, FileError, isRecord, say, spelling, type Columns, type Source, type Table } from '@orrery/tables';
import { RESOURCE_LIMITS } from '../schema.ts';
import type { MenuMap } from './menu-map.ts';
import { BUTTON_LISTS, CHILD_LISTS, COLUMNS, ENVELOPES, OPPOSITES } from './spellings.ts';

/** A row of a table or a node of a tree, as its file has it. */
export interface Entry {
  line: number | undefined;
  /** Its number among the file's entries, which finds it where the whole file is one line. */
  row: number;
  /** Values by the spelling of their column. `meta.title` is `metatitle`. */
  cells: Map<string, unknown>;
  /** The entry that it is written inside. */
  within?: Entry;
  /** It comes from a list of buttons. */
  isButton?: boolean;
}

export const MAX_ENTRIES = 5 * RESOURCE_LIMITS.nodes;

/** Longer than any field may be, so a value that is cut here is still refused, and nothing works through megabytes first. */
const LONGEST_VALUE = 2001;

export function textOf(value: unknown): string | undefined {
  if (typeof value === 'string') return cleanText(value).slice(0, LONGEST_VALUE) || undefined;
  if (isRecord(value)) return textOf(value.$oid ?? value.id);
  return typeof value === 'number' || typeof value === 'boolean' ? String(value) : undefined;
}

function parsedIfJson(value: unknown): unknown {
  if (typeof value !== 'string' || !/^\s*[[{]/.test(value)) return value;
  try {
    return JSON.parse(value);
  } catch {
    return value;
  }
}

function cellsOf(record: Record<string, unknown>): Map<string, unknown> {
  const cells = new Map(Object.entries(record).map(([key, value]) => [spelling(key), value]));
  const meta = parsedIfJson(cells.get('meta') ?? cells.get('handle'));
  if (isRecord(meta)) for (const [key, value] of Object.entries(meta)) cells.set(`meta${spelling(key)}`, value);
  return cells;
}

const isRowList = (value: unknown) => Array.isArray(value) && value.some(isRecord);

/** The rows inside any number of envelopes, such as `{code, data: {list}}`. */
function unwrap(value: unknown, depth = 0): unknown[] | undefined {
  if (Array.isArray(value)) {
    // phpMyAdmin puts a header and the database before the table.
    const table: unknown = value.find((item) => isRecord(item) && item.type === 'table' && isRowList(item.data));
    return isRecord(table) ? unwrap(table.data) : value;
  }
  if (!isRecord(value) || depth > 5) return undefined;
  const cells = cellsOf(value);
  const named = ['name', 'title', 'path', 'menuname'].some((key) => cells.has(key));
  if (named && !cells.has('data')) return [value];
  const inner = [...ENVELOPES.map((key) => cells.get(key)), ...[...cells.values()].filter(isRowList)];
  return (
    inner.map((item) => unwrap(item, depth + 1)).find(isRowList) ??
    (cells.has('children') || named ? [value] : undefined)
  );
}

export function entriesOfSource({ value, lines }: Source, map: MenuMap = {}): Entry[] {
  const entries: Entry[] = [];
  const childLists = map.columns?.children ? [spelling(map.columns.children)] : CHILD_LISTS;

  function add(item: unknown, depth: number, within?: Entry, isButton?: boolean): void {
    const record = isButton && typeof item === 'string' ? { permission: item } : item;
    if (!isRecord(record)) {
      const found = String(JSON.stringify(item)).slice(0, 40);
      const row = entries.length + 1;
      throw new FileError(
        say(`Row ${row} is ${found}, where a menu entry should be.`, `第 ${row} 项是 ${found}，而不是菜单项。`),
        { line: within?.line },
      );
    }
    const entry: Entry = {
      line: lines.get(record) ?? within?.line,
      row: entries.length + 1,
      cells: cellsOf(record),
      within,
      isButton,
    };
    if (depth > RESOURCE_LIMITS.depth) throw tooDeep(entry);
    if (entries.push(entry) > MAX_ENTRIES) {
      throw new FileError(say(`The file has over ${MAX_ENTRIES} entries.`, `文件超过 ${MAX_ENTRIES} 项。`), {
        code: 'too-large',
      });
    }
    const children = entry.cells.get('children');
    if (children && !Array.isArray(children))
      throw faultAt(entry, '"children" must be a list.', '“children”必须是列表。');
    for (const key of [...childLists, ...BUTTON_LISTS, ...BUTTON_LISTS.map((name) => `meta${name}`)]) {
      const items = entry.cells.get(key);
      if (!Array.isArray(items)) continue;
      entry.cells.delete(key);
      for (const child of items) add(child, depth + 1, entry, !childLists.includes(key));
    }
  }

  for (const item of unwrap(value) ?? []) add(item, 0);
  return entries;
}

/** Every column that a menu table might have, each under its own spelling. */
export function tableColumns(map: MenuMap = {}): Columns<string> {
  const usual = [...Object.values(COLUMNS), ...Object.values(OPPOSITES)].flat();
  const names = [
    ...usual,
    ...usual.map((name) => `meta${name}`),
    'meta',
    'isframe',
    'permstype',
    ...Object.values(map.columns ?? {}),
  ];
  return Object.fromEntries(names.filter(Boolean).map((name) => [spelling(name), {}]));
}

export function entriesOfTable({ rows, ignored }: Table): Entry[] {
  const unread = Object.fromEntries(ignored.map((header) => [header, undefined]));
  return rows.map(({ line, cells }, index) => {
    const values = Object.entries(cells).map(([key, text = '']) => [
      key,
      /^(?:NULL|null|\(Null\)|\\N)$/.test(text) ? '' : parsedIfJson(text),
    ]);
    return { line, row: index + 1, cells: cellsOf({ ...unread, ...Object.fromEntries(values) }) };
  });
}

export function faultAt({ line, row }: Entry, en: string, chinese: string): FileError {
  const oneLine = line === undefined || (line === 1 && row > 1);
  return new FileError(
    oneLine ? say(`Row ${row}: ${en}`, `第 ${row} 项：${chinese}`) : say(en, chinese),
    oneLine ? {} : { line },
  );
}

export function tooDeep(entry: Entry): FileError {
  return faultAt(
    entry,
    `The menu is over ${RESOURCE_LIMITS.depth} levels deep.`,
    `菜单超过 ${RESOURCE_LIMITS.depth} 层。`,
  );
}
