import { CsvError, parse } from 'csv-parse/sync';
import { FileError, say } from './file-error.ts';
import { cleanText, lineAt } from './text.ts';

/** A row before its columns are known. */
export interface RawRow {
  /** The line on which the row starts, or its number in a sheet. */
  line: number;
  cells: string[];
}

const DELIMITERS = [',', ';', '\t', '|', '，'];

/** The delimiters that a text may use: the one that its `sep=` line names, or else the usual ones that it holds. */
export function delimitersOf(text: string): string[] {
  const named = /^\s*"?sep=(.)"?[,;\t ]*\n/i.exec(text.slice(0, 100))?.[1];
  if (named) return [named];
  const present = DELIMITERS.filter((delimiter) => text.includes(delimiter));
  return present.length > 0 ? present : [','];
}

/** Undoes the two ways of keeping a spreadsheet from interpreting a value: `="00123"` and `'=text`. */
function unguard(cell: string): string {
  return cleanText(cell)
    .replace(/^="([^"]*)"$/, '$1')
    .replace(/^'(?='*[=+\-@＝＋－＠])/, '');
}

export interface SplitText {
  /** Blank rows are left out. */
  rows: RawRow[];
  /** The line on which a quote opens that the text does not close. The rows end before it. */
  unclosedAt?: number;
}

const SYNTAX = {
  record_delimiter: '\n',
  ltrim: true,
  relax_quotes: true,
  relax_column_count: true,
  skip_empty_lines: true,
};

export function splitCsv(text: string, delimiter: string, { firstLine = 1, maxRows = Infinity } = {}): SplitText {
  const rows: RawRow[] = [];
  /** The line after the last record, not counting empty lines. */
  let next = firstLine;
  const collect = (record: string[], read: { empty_lines: number; invalid_field_length: number }) => {
    const cells = record.map(unguard);
    if (cells.some(Boolean)) rows.push({ line: next + read.empty_lines, cells });
    // csv-parse is slow on a row of another width than the first, so those count even when they are blank.
    refuseRowsOver(maxRows, Math.max(rows.length, read.invalid_field_length));
    next += record.reduce((lines, cell) => lines + lineAt(cell, cell.length) - 1, 1);
    return null;
  };
  try {
    parse(text, { ...SYNTAX, delimiter, on_record: collect });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const line = next + Number(error.empty_lines ?? 0);
    if (error.code === 'CSV_QUOTE_NOT_CLOSED') return { rows, unclosedAt: line };
    throw new FileError(say(`This is not valid CSV (${error.code}).`, `不是有效的 CSV（${error.code}）。`), { line });
  }
  return { rows };
}

export function unclosedQuote(line: number): FileError {
  return new FileError(say('A quote (") opens here and is never closed.', '此处的引号（"）没有闭合。'), { line });
}

export function refuseRowsOver(maxRows: number, rows: number): void {
  if (rows <= maxRows) return;
  throw new FileError(say('The file has too many rows. Split it into smaller files.', '文件行数过多，请拆分后再试。'), {
    code: 'too-large',
  });
}
