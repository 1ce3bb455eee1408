import * as fs from 'node:fs';
import path from 'node:path';
import type { DeployedModel, FromStation, RunState } from '@orrery/inspection';

export type Result = FromStation['result'];

/** What the agent needs to carry on after a restart. */
export interface Progress {
  state: RunState;
  /** The open run, or the last one. */
  run?: { id: string; model: DeployedModel; seq: number };
  input?: { fingerprint?: string; line: number };
}

const PIECE = 64 * 1024;

/**
 * The agent's disk: results that the service has not confirmed, one to a line, and its progress. Each line also holds the
 * input's line, so one write records both. The calls block, which keeps them in order; the agent has little else to do.
 */
export class Journal {
  progress: Progress = { state: 'idle' };
  size: number;
  readonly #results: number;
  readonly #progressFile: string;

  constructor(folder: string) {
    this.#progressFile = path.join(folder, 'progress.json');
    const file = path.join(folder, 'results.jsonl');
    this.#results = fs.openSync(file, fs.constants.O_RDWR | fs.constants.O_CREAT, 0o600);
    const length = fs.fstatSync(this.#results).size;
    const tail = this.#bytes(Math.max(0, length - PIECE), length);
    // A crash may have cut the last line short. It was never sent, and its row is judged again.
    this.size = length - tail.length + tail.lastIndexOf('\n') + 1;
    fs.ftruncateSync(this.#results, this.size);
    try {
      if (fs.existsSync(this.#progressFile))
        this.progress = JSON.parse(fs.readFileSync(this.#progressFile, 'utf8')) as Progress;
      const last = tail.toString().split('\n').at(-2);
      if (last) this.#advance(JSON.parse(last) as Result & { line: number });
    } catch (cause) {
      throw new Error(`The files in ${folder} are damaged. Move the folder away to start afresh.`, { cause });
    }
  }

  save(change: Partial<Progress> = {}): void {
    this.progress = { ...this.progress, ...change };
    fs.writeFileSync(`${this.#progressFile}.part`, JSON.stringify(this.progress), { flush: true });
    fs.renameSync(`${this.#progressFile}.part`, this.#progressFile);
  }

  append(entries: (Result & { line: number })[]): void {
    const bytes = Buffer.from(entries.map((entry) => `${JSON.stringify(entry)}\n`).join(''));
    for (let done = 0; done < bytes.length;)
      done += fs.writeSync(this.#results, bytes, done, undefined, this.size + done);
    fs.fdatasyncSync(this.#results);
    this.size += bytes.length;
    for (const entry of entries) this.#advance(entry);
  }

  /** Some of the results from an offset on, each with the offset at which it starts, and the offset after them. */
  read(from: number): { entries: { result: Result; offset: number }[]; next: number } {
    let next = from;
    const lines = this.#bytes(from, Math.min(from + PIECE, this.size))
      .toString()
      .split('\n')
      .slice(0, -1);
    const entries = lines.map((text) => {
      const { line: _, ...result } = JSON.parse(text) as Result & { line: number };
      const offset = next;
      next += Buffer.byteLength(text) + 1;
      return { result, offset };
    });
    return { entries, next };
  }

  /** Forgets every result, once the service has them all. */
  clear(): void {
    this.save();
    fs.ftruncateSync(this.#results, 0);
    this.size = 0;
  }

  #advance({ run: id, seq, line }: Result & { line: number }): void {
    const { run, input } = this.progress;
    if (run?.id !== id || seq <= run.seq) return;
    this.progress = { ...this.progress, run: { ...run, seq }, input: { ...input, line } };
  }

  #bytes(from: number, to: number): Buffer {
    const bytes = Buffer.alloc(to - from);
    return bytes.subarray(0, fs.readSync(this.#results, bytes, 0, bytes.length, from));
  }
}
