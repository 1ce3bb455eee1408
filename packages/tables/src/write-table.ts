import { Readable } from 'node:stream';
import { xlsxChunks } from './write-xlsx.ts';

export const TABLE_FORMATS = ['csv', 'xlsx'] as const;
export type TableFormat = (typeof TABLE_FORMATS)[number];

export const CONTENT_TYPES: Record<TableFormat, string> = {
  csv: 'text/csv; charset=utf-8',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
};

/** A string is always text to a spreadsheet. A date is written in UTC. */
export type CellInput = string | number | boolean | Date | null | undefined;
export type Rows = Iterable<readonly CellInput[]> | AsyncIterable<readonly CellInput[]>;

function csvCell(value: CellInput): string {
  if (value instanceof Date) return value.toISOString();
  if (typeof value !== 'string') return String(value ?? '');
  // The apostrophe keeps a spreadsheet from running the text as a formula. Reading takes it off again.
  const text = /^[\s']*[=+\-@＝＋－＠]/.test(value) ? `'${value.trimStart()}` : value;
  return /[",;\t\r\n|]|^[0\s]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

async function* csvChunks(headers: readonly string[], rows: Rows): AsyncGenerator<Uint8Array> {
  const line = (values: readonly CellInput[]) => `${values.map(csvCell).join(',')}\r\n`;
  // Excel takes a file with no byte-order mark for the local code page.
  let text = `\ufeff${line(headers)}`;
  for await (const values of rows) {
    text += line(values);
    if (text.length < 16 * 1024) continue;
    yield Buffer.from(text);
    text = '';
  }
  yield Buffer.from(text);
}

/** A table as a stream of bytes. Rows are pulled only as fast as it is read, and destroying it closes their source. */
export function writeTable(
  format: TableFormat,
  headers: readonly string[],
  rows: Rows,
  { sheet = 'Sheet1' } = {},
): Readable {
  return Readable.from(format === 'csv' ? csvChunks(headers, rows) : xlsxChunks(headers, rows, sheet), {
    objectMode: false,
  });
}
