import { splitCsv, unclosedQuote } from './csv.ts';
import type { Message } from './file-error.ts';
import {
  checkHeader,
  findCsvHeader,
  HEADER_WINDOW,
  missingColumns,
  rowsUnder,
  type Columns,
  type Row,
} from './header.ts';
import { decodeStream, MAX_ROW_BYTES } from './text-stream.ts';
import { lineAt, type DecodeOptions } from './text.ts';

export interface StreamOptions<Key extends string> extends DecodeOptions {
  columns?: Columns<Key>;
  onNote?: (note: Message) => void;
}

/** Reads CSV of any length from a file or a pipe. Each row is given as soon as its line has arrived. */
export async function* streamRows<Key extends string = string>(
  source: AsyncIterable<Uint8Array>,
  options: StreamOptions<Key> = {},
): AsyncGenerator<Row<Key>> {
  const { columns, onNote } = options;
  let layout: ReturnType<typeof findCsvHeader<Key>> | undefined;
  let held = '';
  let firstLine = 1;

  function* release(ended: boolean): Generator<Row<Key>> {
    if (!layout) {
      const found = findCsvHeader(held, columns);
      const sure = found.header.score > (columns ? 0 : 1) && missingColumns(found.header, columns).length === 0;
      if (!sure && !ended && lineAt(held, held.length) <= HEADER_WINDOW) return;
      checkHeader(found.header, columns);
      layout = found;
    }
    const end = ended ? held.length : held.lastIndexOf('\n') + 1;
    const { rows, unclosedAt } = splitCsv(held.slice(0, end), layout.delimiter, { firstLine });
    yield* rowsUnder(layout.header, rows, onNote);
    if (unclosedAt && (ended || held.length > MAX_ROW_BYTES)) throw unclosedQuote(unclosedAt);
    const nextLine = unclosedAt ?? firstLine + lineAt(held, end) - 1;
    held = held
      .split('\n')
      .slice(nextLine - firstLine)
      .join('\n');
    firstLine = nextLine;
  }

  for await (const text of decodeStream(source, options)) {
    held += text;
    yield* release(false);
  }
  yield* release(true);
}
