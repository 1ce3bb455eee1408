import type { Actions } from './define.ts';
import type { ActionHost } from './host.ts';
import { Run, type Outcome, type StepEvent } from './run.ts';
import type { Page } from './steps.ts';

export type { Outcome, StepEvent };

export type RunEvent<Row = unknown> = { action: string; row?: Row } & (
  { type: 'started' } | StepEvent | { type: 'finished'; outcome: Outcome }
);

export interface RunOptions<Row> {
  row?: Row;
  rows?: readonly Row[];
  signal?: AbortSignal;
}

export interface Runner<Row, Name extends string> {
  /** Never rejects. While the same action runs on the same row, it gives that run's outcome and starts no other. */
  run(name: Name, options?: RunOptions<Row>): Promise<Outcome>;
  isRunning(name: Name, row?: Row): boolean;
  /** Aborts every run, or those of one action. */
  abort(name?: Name): void;
  subscribe(listener: (event: RunEvent<Row>) => void): () => void;
}

export interface RunnerOptions<Row> {
  /** Asked for each step, so that a step sees the page as it is by then. */
  page(): Page;
  host: ActionHost;
  /** Recognises a row after its list has reloaded. By default rows are compared by identity. */
  rowKey?(row: Row): unknown;
}

export function createRunner<Row, Name extends string>(
  actions: Actions<Row, Name>,
  { page, host, rowKey = (row) => row }: RunnerOptions<Row>,
): Runner<Row, Name> {
  const running = new Set<{ name: Name; key: unknown; controller: AbortController; outcome: Promise<Outcome> }>();
  const listeners = new Set<(event: RunEvent<Row>) => void>();

  const keyOf = (row?: Row) => (row === undefined ? undefined : rowKey(row));
  const find = (name: Name, row?: Row) => [...running].find((run) => run.name === name && run.key === keyOf(row));

  function emit(event: RunEvent<Row>): void {
    for (const listener of listeners) {
      try {
        listener(event);
      } catch (error) {
        console.error(`Page "${page().name}": a listener to the action "${event.action}" failed.`, error);
      }
    }
  }

  function start(name: Name, { row, rows = [], signal }: RunOptions<Row>): Promise<Outcome> {
    const controller = new AbortController();
    const run = new Run({
      action: name,
      steps: actions.byName[name],
      appSteps: actions.steps,
      host,
      page,
      row,
      rows,
      signal: signal ? AbortSignal.any([signal, controller.signal]) : controller.signal,
      emit: (event) => emit({ ...event, action: name, row }),
    });
    // The run is listed before its first step, so that a step or listener that asks about it finds it.
    const outcome = Promise.resolve().then(async () => {
      const ended = await run.finish();
      running.delete(entry);
      emit({ type: 'finished', action: name, row, outcome: ended });
      return ended;
    });
    const entry = { name, key: keyOf(row), controller, outcome };
    running.add(entry);
    emit({ type: 'started', action: name, row });
    return outcome;
  }

  return {
    run(name, options = {}) {
      if (!Object.hasOwn(actions.byName, name)) throw new TypeError(`There is no action called "${name}".`);
      return find(name, options.row)?.outcome ?? start(name, options);
    },
    isRunning: (name, row) => find(name, row) !== undefined,
    abort(name) {
      for (const run of running) if (name === undefined || run.name === name) run.controller.abort();
    },
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
}
