import { BUILT_INS, type RunTools } from './built-ins.ts';
import type { Values } from './fields.ts';
import type { ActionHost, FormOptions, OpenForm, PageForm, Refusal } from './host.ts';
import { parametersOf } from './parameters.ts';
import { Cancelled, refusalOf } from './refusal.ts';
import type { AnyStep, Page, RunContext, StepContext, StepTable } from './steps.ts';

export interface Outcome {
  status: 'done' | 'failed' | 'cancelled' | 'aborted';
  results: Values;
  error?: unknown;
}

export type StepEvent = { step: string; index: number } & (
  | { type: 'step-started' | 'step-cancelled' }
  | { type: 'step-done'; result: unknown }
  | { type: 'step-failed'; error?: unknown }
);

interface RunSetup extends Omit<RunContext<unknown>, 'results' | 'page'> {
  page(): Page;
  action: string;
  steps: readonly AnyStep[];
  appSteps: StepTable;
  host: ActionHost;
  emit(event: StepEvent): void;
}

type Implementation = (context: StepContext, tools: RunTools) => unknown;

function untilAborted<Value>(work: Promise<Value>, signal: AbortSignal): Promise<Value> {
  return new Promise((resolve, reject) => {
    const abort = () => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}

/** One pass through an action's steps. It goes back to an open form for as long as that form's values are refused. */
export class Run {
  readonly #setup: RunSetup;
  #results: Values = {};
  #index = 0;
  #dialog?: { form: OpenForm; index: number; results: Values; refusal?: Refusal };
  #pageForm?: PageForm;

  constructor(setup: RunSetup) {
    this.#setup = setup;
  }

  async finish(): Promise<Outcome> {
    const { steps, signal } = this.#setup;
    try {
      for (let step = steps[0]; step; step = steps[this.#index]) {
        const stop = signal.aborted ? { status: 'aborted' as const } : await this.#take(step);
        if (!stop) this.#index++;
        else if (stop.status !== 'aborted' && this.#dialog && this.#dialog.index < this.#index) {
          this.#index = this.#dialog.index;
          this.#results = this.#dialog.results;
        } else return { ...stop, results: this.#results };
      }
      return { status: 'done', results: this.#results };
    } finally {
      this.#closeDialog();
    }
  }

  async #take(step: AnyStep): Promise<Omit<Outcome, 'results'> | undefined> {
    const { signal, emit } = this.#setup;
    const name = step.alias ?? step.actionKey;
    const at = { step: name ?? 'customFn', index: this.#index };
    emit({ type: 'step-started', ...at });
    let error: unknown;
    try {
      const given = await untilAborted(this.#call(step), signal);
      const result = given === undefined ? true : given;
      if (result) {
        if (name !== undefined) this.#results = { ...this.#results, [name]: result };
        emit({ type: 'step-done', ...at, result });
        return undefined;
      }
    } catch (thrown) {
      if (signal.aborted || thrown instanceof Cancelled) {
        emit({ type: 'step-cancelled', ...at });
        return { status: signal.aborted ? 'aborted' : 'cancelled' };
      }
      error = thrown;
    }
    emit({ type: 'step-failed', ...at, error });
    await this.#report(step, at.step, error);
    return { status: 'failed', error };
  }

  #context(): RunContext<unknown> {
    const { page, row, rows, signal } = this.#setup;
    return { page: page(), row, rows, signal, results: this.#results };
  }

  #implementation({ customFn, actionKey = '' }: AnyStep): Implementation {
    if (customFn) return customFn;
    const { page, appSteps } = this.#setup;
    const table = [BUILT_INS, page().steps ?? {}, appSteps].find((steps) => Object.hasOwn(steps, actionKey));
    if (!table) throw new TypeError(`There is no step called "${actionKey}".`);
    return Reflect.get(table, actionKey) as Implementation;
  }

  async #call(step: AnyStep): Promise<unknown> {
    const context = this.#context();
    const implementation = this.#implementation(step);
    // A form that is asked again keeps the parameters that it opened with.
    const params = this.#dialog?.index === this.#index ? {} : await parametersOf(step, context);
    context.signal.throwIfAborted();
    return implementation(
      { ...context, params, saved: () => this.#closeDialog() },
      {
        host: this.#setup.host,
        askForm: (options) => this.#askForm(options),
        watchForm: (form) => (this.#pageForm = form),
      },
    );
  }

  #askForm(options: FormOptions): Promise<Values | undefined> {
    if (this.#dialog?.index !== this.#index) this.#closeDialog();
    this.#dialog ??= { form: this.#setup.host.openForm(options), index: this.#index, results: this.#results };
    const { form, refusal } = this.#dialog;
    this.#dialog.refusal = undefined;
    return form.submitted(refusal);
  }

  #closeDialog(): void {
    this.#dialog?.form.close();
    this.#dialog = undefined;
  }

  async #report({ onError }: AnyStep, name: string, error: unknown): Promise<void> {
    const { action, page, host } = this.#setup;
    const where = `Page "${page().name}": action "${action}" stopped at step ${this.#index + 1} (${name}).`;
    console.error(where, error ?? 'It gave a falsy result.');

    const refusal = refusalOf(error);
    if (typeof onError === 'function') {
      try {
        await onError({ ...this.#context(), error });
      } catch (second) {
        console.error(`${where} Its onError failed too.`, second);
      }
    }
    const message = typeof onError === 'function' ? undefined : (onError ?? refusal.message);
    if (this.#dialog && this.#dialog.index < this.#index) {
      this.#dialog.refusal = { message, errors: refusal.errors };
      return;
    }
    if (refusal.errors.length > 0) this.#pageForm?.showErrors?.(refusal.errors);
    const shown = typeof onError === 'function' ? undefined : (message ?? refusal.errors[0]?.message);
    if (shown) host.notify('error', shown);
  }
}
