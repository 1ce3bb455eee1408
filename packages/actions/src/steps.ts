import type { Text, Values } from './fields.ts';
import type { PageForm } from './host.ts';

/** The page from which an action is run. */
export interface Page {
  /** Names the page in the console when a step fails. */
  name: string;
  /** Reloads the page's list. `initTable` calls it. */
  reload?(options: { firstPage?: boolean }): unknown;
  /** The form that `validate` checks. */
  form?: PageForm;
  /** The filters and sort of the page's list, as its service takes them. */
  query?: Values;
  /** The page's own steps, by `actionKey`. They go before the app's. */
  steps?: StepTable;
}

export interface RunContext<Row> {
  page: Page;
  /** The row whose link was pressed. A button that belongs to no row has none. */
  row: Row;
  /** The selected rows, for a bulk action. */
  rows: readonly Row[];
  /** Every earlier result, by `alias` or else `actionKey`. */
  results: Readonly<Values>;
  signal: AbortSignal;
}

export interface StepContext<Row = unknown, Params = Values> extends RunContext<Row> {
  /** The step's own parameters, computed, with `from` merged in. */
  params: Params;
  /** Closes the open form: its values are stored, so a later failure must not offer to send them again. */
  saved(): void;
}

export type StepFunction<Row = unknown, Params = Values> = (context: StepContext<Row, Params>) => unknown;

export type StepTable = Readonly<Record<string, StepFunction<never, never>>>;

/** Any parameter may be computed when its step is reached. */
export type Computed<Row, Params> = {
  [Key in keyof Params]: Params[Key] | ((context: RunContext<Row>) => Params[Key] | Promise<Params[Key]>);
};

export interface StepOptions<Row> {
  alias?: string;
  from?: string | readonly string[];
  /** Text to show, or a function to call, when the step fails. `error` is absent after a falsy result. */
  onError?: Text | ((context: RunContext<Row> & { error?: unknown }) => unknown);
}

type NamedStep<Row, Key, Params> = { actionKey: Key; customFn?: undefined } & StepOptions<Row> &
  // What `from` merges in may supply a parameter that is otherwise required.
  (Computed<Row, Params> | ({ from: string | readonly string[] } & Partial<Computed<Row, Params>>));

type CustomStep<Row> = { customFn: StepFunction<Row>; actionKey?: undefined } & StepOptions<Row>;

/** `Known` gives the parameters of each step that may be named. */
export type Step<Row, Known> = { [Key in keyof Known]: NamedStep<Row, Key, Known[Key]> }[keyof Known] | CustomStep<Row>;

/** A step once its types have done their work. */
export type AnyStep = StepOptions<unknown> & { actionKey?: string; customFn?: StepFunction } & Values;
