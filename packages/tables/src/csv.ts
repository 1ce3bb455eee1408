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

export function splitCsv(text: string, delimiter: string, { firstLine = 1, maxRows = Infinity } = {}): SplitText {
  const rows: RawRow[] = [];
  let line = firstLine;
  const collect = (record: string[]) => {
    const cells = record.map(unguard);
    if (cells.some(Boolean)) rows.push({ line, cells });
    refuseRowsOver(maxRows, rows.length);
    line += record.reduce((lines, cell) => lines + lineAt(cell, cell.length) - 1, 1);
    return null;
  };
  try {
    parse(text, {
      delimiter,
      record_delimiter: '\n',
      ltrim: true,
      relax_quotes: true,
      relax_column_count: true,
      on_record: collect,
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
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
