import { setTimeout as sleep } from 'node:timers/promises';
import { findColumn, inputReader, isSameModel, isValidIn, stateAfter } from '@orrery/inspection';
import type { DeployedModel, FromStation, ToStation } from '@orrery/inspection';
import { openModel, type ModelProcess } from '@orrery/inspection/runtime';
import type { Row } from '@orrery/tables';
import type { StationOptions } from './command.ts';
import type { Input } from './input.ts';
import type { Journal } from './journal.ts';
import { judgeRows } from './judge-rows.ts';
import type { ModelStore } from './model-store.ts';

const LARGEST_BATCH = 256;
const BATCHES_A_SECOND = 10;
const LATE_MS = 250;
const REMEMBERED_COMMANDS = 50;

export interface InspectorParts {
  options: Pick<StationOptions, 'rate' | 'loop' | 'part'>;
  input: Input;
  journal: Journal;
  models: ModelStore;
  onResults(): void;
  onStatus(): void;
  warn(text: string): void;
}

/** Obeys commands, and while running turns rows into results. The model's process lives only as long as its run. */
export class Inspector {
  notice?: string;
  latest?: { row: Row; judgingMs: number };
  #model?: ModelProcess;
  #wake?: () => void;
  readonly #answers = new Map<string, string | undefined>();

  constructor(private readonly parts: InspectorParts) {}

  wake(): void {
    this.#wake?.();
  }

  /** A command that is delivered twice gets the same answer, and is not carried out again. */
  obey(command: ToStation['command']): FromStation['ack'] {
    if (!this.#answers.has(command.id)) this.#answers.set(command.id, this.#carryOut(command));
    const error = this.#answers.get(command.id);
    for (const id of [...this.#answers.keys()].slice(0, -REMEMBERED_COMMANDS)) this.#answers.delete(id);
    return { id: command.id, state: this.parts.journal.progress.state, error };
  }

  /** Gives the reason, if it refuses. */
  #carryOut({ command, run, expiresAt, model: wanted }: ToStation['command']): string | undefined {
    const { journal, models, input } = this.parts;
    const { state } = journal.progress;
    if (Date.parse(expiresAt) <= Date.now())
      return "The command had expired. If this repeats, check the station's clock.";
    if (!isValidIn(state, command)) return `The station is ${state}.`;

    if (command === 'start') {
      const model = wanted ? models.held.find((one) => isSameModel(one, wanted)) : models.held.at(-1);
      if (!model) return 'The station does not hold that model.';
      const fault = this.faultOf(model);
      if (fault) return fault;
      const place = input.rewind() ? { input: { ...journal.progress.input, line: 0 } } : {};
      journal.save({ state: 'running', run: { id: run, model, seq: 0 }, ...place });
    } else journal.save({ state: stateAfter(command) });
    this.notice = undefined;
    this.wake();
    return undefined;
  }

  /** Why this input cannot feed a model, if that is known already. */
  faultOf(model: DeployedModel): string | undefined {
    const { header } = this.parts.input;
    try {
      if (header) inputReader(model, header);
      return undefined;
    } catch (error) {
      return (error as Error).message;
    }
  }

  /** Works until the process ends. A model that fails pauses its run, so that Continue tries the same part again. */
  async work(): Promise<never> {
    const { journal } = this.parts;
    for (;;) {
      const { run, state } = journal.progress;
      if (!run || state !== 'running') {
        await this.#rest();
        continue;
      }
      try {
        await this.#inspect(run.id, run.model);
      } catch (error) {
        if (this.#stateOf(run.id) === 'running') journal.save({ state: 'paused' });
        this.#tell(`The run was paused. ${(error as Error).message}`);
      }
      this.close();
    }
  }

  close(): void {
    this.#model?.close();
  }

  async #inspect(run: string, spec: DeployedModel): Promise<void> {
    const { input, models, options, journal } = this.parts;
    const bytes = await models.bytesOf(spec);
    if (!bytes) {
      void models.want();
      throw new Error("The model's file does not match its checksum, and is being fetched again.");
    }
    const model = (this.#model = await openModel(bytes, spec));
    const batchSize = Math.min(Math.ceil((options.rate ?? Infinity) / BATCHES_A_SECOND), LARGEST_BATCH);
    let read: ReturnType<typeof inputReader> | undefined;
    let nextAt = 0;

    while (this.#stateOf(run) !== 'idle') {
      if (options.loop) input.rewind();
      const rows = journal.progress.state === 'running' ? input.peek(batchSize) : [];
      if (rows.length === 0) {
        if (input.isUsedUp && input.ended) this.#tell(input.ended);
        await this.#rest();
        continue;
      }
      const began = performance.now();
      read ??= inputReader(spec, input.header ?? [], input.source.decimal);
      const judgements = await judgeRows(model, read, rows);
      // No result follows a confirmed Pause or End. The rows wait for the next Continue or Start.
      if (this.#stateOf(run) !== 'running') continue;
      this.latest = { row: rows.at(-1) as Row, judgingMs: (performance.now() - began) / rows.length };
      this.#record(run, rows, judgements);
      if (!options.rate) continue;
      // A timer that fires a little late is made up for. A pause is not.
      nextAt = (began - nextAt < LATE_MS ? nextAt : began) + (rows.length * 1000) / options.rate;
      await sleep(Math.max(0, nextAt - performance.now()));
    }
  }

  #record(run: string, rows: Row[], judgements: Awaited<ReturnType<typeof judgeRows>>): void {
    const { input, journal, options, onResults, warn } = this.parts;
    const partColumn = options.part && findColumn(input.header ?? [], options.part);
    const first = (journal.progress.run?.seq ?? 0) + 1;
    const at = new Date().toISOString();
    journal.append(
      judgements.map(({ fault: _, ...judgement }, index) => {
        const { line, cells } = rows[index] as Row;
        return {
          run,
          seq: first + index,
          ...judgement,
          part: partColumn && cells[partColumn]?.slice(0, 100),
          at,
          line,
        };
      }),
    );
    input.consume(rows.length);
    onResults();
    const faults = judgements.flatMap(({ fault }) => (fault ? [`${fault} The part was failed as unreadable.`] : []));
    faults.slice(0, -1).forEach(warn);
    if (faults.length > 0) this.#tell(faults.at(-1) ?? '');
  }

  #stateOf(run: string) {
    const { progress } = this.parts.journal;
    return progress.run?.id === run ? progress.state : 'idle';
  }

  #rest(): Promise<void> {
    return new Promise((resolve) => (this.#wake = resolve));
  }

  #tell(notice: string): void {
    if (notice === this.notice) return;
    this.notice = notice;
    this.parts.warn(notice);
    this.parts.onStatus();
  }
}
