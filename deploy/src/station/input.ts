import { createReadStream } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import path from 'node:path';
import { decimalMarkOf, FileError, readTable, streamRows, type DecimalMark, type Row } from '@orrery/tables';
import type { StationOptions } from './command.ts';

const READ_AHEAD = 512;

interface Source {
  rows(): AsyncIterable<Row>;
  /** Tells one content of a file from another. A pipe has none, and cannot be read again. */
  fingerprint?: string;
  header?: string[];
  decimal?: DecimalMark;
  lastLine?: number;
}

/** A file is read through once, so that a fault in it stops the agent now rather than a run later. */
export async function openSource(
  { input, encoding, decimal }: Pick<StationOptions, 'input' | 'encoding' | 'decimal'>,
  warn: (text: string) => void,
): Promise<Source> {
  const onNote = ({ en }: { en: string }) => warn(en);
  if (input === '-') return { rows: () => streamRows(process.stdin, { encoding, onNote }), decimal };
  const facts = await stat(input).catch(() => undefined);
  if (!facts || facts.isDirectory()) throw new Error(`${input} is ${facts ? 'a folder' : 'not there'}.`);
  if (!facts.isFile()) return { rows: () => streamRows(createReadStream(input), { encoding, onNote }), decimal };

  async function* rows(notes?: typeof onNote): AsyncGenerator<Row> {
    if (!/\.xlsx$/i.test(input)) yield* streamRows(createReadStream(input), { encoding, onNote: notes });
    else yield* (await readTable(await readFile(input))).rows;
  }
  const source: Source = { rows, decimal, fingerprint: `${path.resolve(input)}:${facts.size}:${facts.mtimeMs}` };
  try {
    for await (const { line, cells } of rows(onNote)) {
      source.header ??= Object.keys(cells);
      source.decimal ??= decimalMarkOf(Object.values(cells));
      source.lastLine = line;
    }
  } catch (error) {
    throw error instanceof FileError ? new Error(`${input}: ${error.message}`, { cause: error }) : error;
  }
  if (!source.header) throw new Error(`${input} has no rows below its header.`);
  return source;
}

/** The parts that wait to be inspected. A row leaves only once its result is on disk, so a pause loses none. */
export class Input {
  header?: string[];
  /** Why no more rows will come, once that is so. */
  ended?: string;
  #rows: Row[] = [];
  #reader?: AsyncIterator<Row>;
  #reading = false;
  #line: number;

  /** `line` is the last one that was inspected before a restart. */
  constructor(
    readonly source: Source,
    line: number,
    private readonly onRows: () => void,
  ) {
    this.header = source.header;
    this.#line = line;
    void this.#read();
  }

  get isUsedUp(): boolean {
    return this.ended !== undefined && this.#rows.length === 0;
  }

  peek(most: number): Row[] {
    return this.#rows.slice(0, most);
  }

  consume(count: number): void {
    this.#line = this.#rows.splice(0, count).at(-1)?.line ?? this.#line;
    void this.#read();
  }

  /** Starts a file again, if all of it has been inspected. */
  rewind(): boolean {
    if (this.source.lastLine === undefined || this.#line < this.source.lastLine) return false;
    this.#line = 0;
    this.#reader = this.ended = undefined;
    void this.#read();
    return true;
  }

  async #read(): Promise<void> {
    if (this.#reading) return;
    this.#reading = true;
    try {
      while (this.ended === undefined && this.#rows.length < READ_AHEAD) {
        const reader = (this.#reader ??= this.source.rows()[Symbol.asyncIterator]());
        const next = await reader.next();
        if (reader !== this.#reader) continue;
        if (next.done) this.ended = 'The input has ended.';
        else if (next.value.line > this.#line) this.#rows.push(next.value);
        if (!next.done) this.header ??= Object.keys(next.value.cells);
        this.onRows();
      }
    } catch (error) {
      this.ended = `The input cannot be read further. ${(error as Error).message}`;
      this.onRows();
    }
    this.#reading = false;
  }
}
