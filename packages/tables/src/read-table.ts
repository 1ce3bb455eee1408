import { refuseRowsOver, splitCsv, unclosedQuote, type RawRow } from './csv.ts';
import { FileError, MEGABYTE, refuseOver, say, type Message } from './file-error.ts';
import {
  checkHeader,
  findCsvHeader,
  findHeader,
  HEADER_WINDOW,
  rowsUnder,
  type Columns,
  type Header,
  type Row,
} from './header.ts';
import { isZip, readSheets } from './read-xlsx.ts';
import { decodeText, withoutFence, type DecodeOptions } from './text.ts';

export const TABLE_LIMITS = { maxBytes: 20 * MEGABYTE, maxRows: 100_000 } as const;

export interface TableOptions<Key extends string> extends DecodeOptions {
  /** The columns to look for. Without this, every header is a column under its own name. */
  columns?: Columns<Key>;
  maxBytes?: number;
  maxRows?: number;
}

export interface Table<Key extends string = string> {
  /** Each column that the file has, with the header that it has there. */
  headers: Partial<Record<Key, string>>;
  /** Headers that match no column. */
  ignored: string[];
  rows: Row<Key>[];
  /** What was inferred or left out. Show these to the user. */
  notes: Message[];
}

function tableOf<Key extends string>(
  header: Header<Key>,
  raw: RawRow[],
  options: TableOptions<Key>,
  notes: Message[],
): Table<Key> {
  checkHeader(header, options.columns);
  const rows = [...rowsUnder(header, raw, (note) => notes.push(note))];
  refuseRowsOver(options.maxRows ?? TABLE_LIMITS.maxRows, rows.length);
  const found = header.keys.flatMap((key, place) => (key === undefined ? [] : [[key, header.names[place]]]));
  return {
    headers: Object.fromEntries(found) as Table<Key>['headers'],
    ignored: header.names.filter((name, place) => name && header.keys[place] === undefined),
    rows,
    notes,
  };
}

function rowsToRead({ maxRows = TABLE_LIMITS.maxRows }: { maxRows?: number }): number {
  return maxRows + HEADER_WINDOW;
}

/** Reads a table from text that is already decoded. */
export function readCsv<Key extends string = string>(fenced: string, options: TableOptions<Key> = {}): Table<Key> {
  const text = withoutFence(fenced.replace(/\r\n?/g, '\n'));
  const { delimiter, header } = findCsvHeader(text, options.columns);
  const titles = text.split('\n', header.line - 1).reduce((length, line) => length + line.length + 1, 0);
  const { rows, unclosedAt } = splitCsv(text.slice(titles), delimiter, {
    firstLine: header.line,
    maxRows: rowsToRead(options),
  });
  if (unclosedAt) throw unclosedQuote(unclosedAt);
  return tableOf(header, rows, options, []);
}

async function readWorkbook<Key extends string>(bytes: Uint8Array, options: TableOptions<Key>): Promise<Table<Key>> {
  const sheets = (await readSheets(bytes, rowsToRead(options))).filter(({ rows }) => rows.length > 0);
  if (sheets.length === 0) throw new FileError(say('The workbook is empty.', '工作簿是空的。'));
  const { name, rows, header } = sheets
    .map((sheet) => ({ ...sheet, header: findHeader(sheet.rows, options.columns) }))
    .reduce((best, next) => (next.header.score > best.header.score ? next : best));
  const notes = sheets.length > 1 ? [say(`Only the sheet "${name}" was read.`, `只读取了工作表“${name}”。`)] : [];
  // In a sheet, a remark beside the table cannot shift any value, so it is no fault.
  const inside = rows.map(({ line, cells }) => ({ line, cells: cells.slice(0, header.names.length) }));
  return tableOf(
    header,
    inside.filter(({ cells }) => cells.some(Boolean)),
    options,
    notes,
  );
}

/** Reads a table from CSV or xlsx, told apart by content. A bad file throws a `FileError`. */
export async function readTable<Key extends string = string>(
  bytes: Uint8Array,
  options: TableOptions<Key> = {},
): Promise<Table<Key>> {
  refuseOver(options.maxBytes ?? TABLE_LIMITS.maxBytes, bytes.length);
  if (isZip(bytes)) return readWorkbook(bytes, options);
  const { text, notes } = decodeText(bytes, options);
  const table = readCsv(text, options);
  return { ...table, notes: [...notes, ...table.notes] };
}
