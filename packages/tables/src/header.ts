import { delimitersOf, splitCsv, type RawRow } from './csv.ts';
import { atLine, FileError, say, type Message } from './file-error.ts';

export interface Column {
  /** Other headers that mean this column. Case, spaces, punctuation and a remark in brackets never count. */
  aliases?: readonly string[];
  required?: boolean;
}

export type Columns<Key extends string> = Record<Key, Column>;

export interface Row<Key extends string = string> {
  line: number;
  /** Trimmed text. An empty cell is `''`; a column that the file lacks is absent. */
  cells: Partial<Record<Key, string>>;
}

export interface Header<Key extends string> {
  line: number;
  names: string[];
  /** The column at each place. Without `columns`, each header is its own key. */
  keys: (Key | undefined)[];
}

/** Title rows and export details may fill this many lines above the header. */
export const HEADER_WINDOW = 50;

/** What is left of a name when the way it is written is taken away: `Parent_ID` and `parent id` are the same. */
export function spelling(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

function spellingsOf<Key extends string>(columns: Columns<Key>): Map<string, Key> {
  const known = new Map<string, Key>();
  for (const key of Object.keys(columns) as Key[]) known.set(spelling(key), key);
  for (const [key, { aliases = [] }] of Object.entries(columns) as [Key, Column][]) {
    for (const alias of aliases) if (!known.has(spelling(alias))) known.set(spelling(alias), key);
  }
  return known;
}

function keysOf<Key extends string>(names: string[], known: Map<string, Key>): (Key | undefined)[] {
  const exact = names.map((name) => known.get(spelling(name)));
  return names.map((name, place) => {
    const loose = known.get(spelling(name.replace(/[([（【].*/s, '')));
    return exact[place] ?? (exact.includes(loose) ? undefined : loose);
  });
}

/** The first of the rows that name the most columns. */
export function findHeader<Key extends string>(
  rows: RawRow[],
  columns?: Columns<Key>,
): Header<Key> & { score: number } {
  let best: Header<Key> & { score: number } = {
    line: rows[0]?.line ?? 1,
    names: rows[0]?.cells ?? [],
    keys: [],
    score: 0,
  };
  const known = columns && spellingsOf(columns);
  for (const { line, cells } of rows.slice(0, HEADER_WINDOW)) {
    const keys = known ? keysOf(cells, known) : cells.map((name) => (name || undefined) as Key | undefined);
    const score = new Set(keys.filter((key) => key !== undefined && /\p{L}/u.test(key) && !/^sep=/i.test(key))).size;
    if (score > best.score) best = { line, names: cells, keys, score };
    // With no names to look for, a row of numbers shows that the header has passed.
    if (!columns && best.score > 1 && cells.filter((cell) => /^-?[\d.,]+$/.test(cell)).length > 1) break;
  }
  return best;
}

/** The delimiter is the one under which the best header appears. */
export function findCsvHeader<Key extends string>(text: string, columns?: Columns<Key>) {
  const head = text
    .slice(0, 256 * 1024)
    .split('\n', HEADER_WINDOW)
    .join('\n');
  return delimitersOf(head)
    .map((delimiter) => {
      const header = findHeader(splitCsv(head, delimiter).rows, columns);
      return { delimiter, header, rank: header.score + header.names.length / 1e6 };
    })
    .reduce((best, next) => (next.rank > best.rank ? next : best));
}

export function missingColumns<Key extends string>({ keys }: Header<Key>, columns?: Columns<Key>): Key[] {
  return (Object.keys(columns ?? {}) as Key[]).filter((key) => columns?.[key].required && !keys.includes(key));
}

export function checkHeader<Key extends string>(header: Header<Key>, columns?: Columns<Key>): void {
  const { line, names, keys } = header;
  if (names.length === 0) throw new FileError(say('The file is empty.', '文件是空的。'));
  const missing = missingColumns(header, columns);
  if (missing.length > 0 || keys.length === 0) {
    const wanted = (missing.length > 0 ? missing : Object.keys(columns ?? {}).slice(0, 6)).join(', ');
    const found = names.filter(Boolean).join(', ').slice(0, 300);
    throw new FileError(
      say(
        `The header has no column for: ${wanted}. It has: ${found}.`,
        `表头缺少以下列：${wanted}。现有的列：${found}。`,
      ),
      { line },
    );
  }
  const places = new Map<Key, number>();
  keys.forEach((key, place) => {
    if (key === undefined) return;
    const first = places.get(key);
    places.set(key, place);
    if (first === undefined) return;
    throw new FileError(
      say(
        `The columns "${names[first]}" and "${names[place]}" both mean ${key}. Remove or rename one.`,
        `“${names[first]}”和“${names[place]}”两列都表示 ${key}，请删除或重命名其中一列。`,
      ),
      { line },
    );
  });
}

function isTotal(cells: string[]): boolean {
  const [label = '', ...rest] = cells.filter(Boolean);
  return (
    /^(?:(?:grand |sub)?totals?|sum|合计|总计|小计)[:：]?$/i.test(label) &&
    rest.every((cell) => /^[-\d.,\s]+$/.test(cell))
  );
}

/** Puts the rows below a header into its columns. */
export function* rowsUnder<Key extends string>(
  header: Header<Key>,
  rows: RawRow[],
  onNote?: (note: Message) => void,
): Generator<Row<Key>> {
  const { names, keys } = header;
  for (const { line, cells } of rows) {
    if (line <= header.line) continue;
    // Files that were joined repeat their header.
    if (names.length > 1 && names.every((name, place) => name === (cells[place] ?? ''))) continue;
    if (isTotal(cells)) {
      onNote?.(atLine(line, say('A row of totals was left out.', '已略过合计行。')));
      continue;
    }
    if (cells.slice(names.length).some(Boolean)) {
      throw new FileError(
        say(
          `The row has ${cells.length} values, but the header has ${names.length}. Put quotes around a value that holds the separator.`,
          `该行有 ${cells.length} 个值，而表头只有 ${names.length} 列。含分隔符的值请加引号。`,
        ),
        { line },
      );
    }
    const entries = keys.flatMap((key, place) => (key === undefined ? [] : [[key, cells[place] ?? '']]));
    yield { line, cells: Object.fromEntries(entries) as Row<Key>['cells'] };
  }
}
