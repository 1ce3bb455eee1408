import { BUILT_INS, type BuiltInParams } from './built-ins.ts';
import type { AnyStep, Step, StepOptions, StepTable } from './steps.ts';

type ParamsOf<Steps> = {
  [Key in keyof Steps]: Steps[Key] extends (context: infer Context) => unknown
    ? Context extends { params: infer Params }
      ? Params
      : unknown
    : never;
};

type ResultName<One> = One extends { alias: infer Alias } ? Alias : One extends { actionKey: infer Key } ? Key : never;

/** A misspelt parameter of a named step would otherwise pass, since inference skips the check for excess keys. */
type NoStrayKeys<One, Known> = One extends { actionKey: infer Key extends keyof Known }
  ? Record<Exclude<keyof One, keyof Known[Key] | keyof StepOptions<never> | 'actionKey'>, never>
  : unknown;

/** Lets each step's `from` name only the steps before it. */
type InOrder<Steps, Known, Earlier = never> = Steps extends readonly [infer First, ...infer Rest]
  ? readonly [
      (First extends { from: unknown } ? { from: Earlier | readonly Earlier[] } : unknown) & NoStrayKeys<First, Known>,
      ...InOrder<Rest, Known, Earlier | ResultName<First>>,
    ]
  : Steps extends readonly []
    ? readonly []
    : readonly unknown[];

declare const types: unique symbol;

/** An app's named actions. Buttons and row links refer to them by `Name`. */
export interface Actions<Row = never, Name extends string = string, PageSteps = unknown> {
  readonly byName: Readonly<Record<Name, readonly AnyStep[]>>;
  readonly steps: StepTable;
  readonly [types]?: { row(row: Row): void; pageSteps: PageSteps };
}

export interface ActionsBuilder<Row, PageSteps, Known> {
  /** Adds the app's own steps, which actions may then name in `actionKey`. */
  withSteps<Steps extends StepTable>(steps: Steps): ActionsBuilder<Row, PageSteps, Known & ParamsOf<Steps>>;
  define<const Named extends Record<string, readonly Step<Row, Known>[]>>(
    actions: Named & NoInfer<{ [Name in keyof Named]: InOrder<Named[Name], Known> }>,
  ): Actions<Row, keyof Named & string, PageSteps>;
}

/** Repeats the type checker's rules, for actions written in JavaScript or put together at run time. */
function checkAction(name: string, steps: readonly AnyStep[]): void {
  const earlier = new Set<string | undefined>();
  for (const [index, step] of steps.entries()) {
    const where = `Step ${index + 1} of the action "${name}"`;
    if ((step.actionKey === undefined) === (step.customFn === undefined)) {
      throw new TypeError(`${where} needs either actionKey or customFn.`);
    }
    const missing = [step.from ?? []].flat().find((source) => !earlier.has(source));
    if (missing !== undefined) throw new TypeError(`${where} takes from "${missing}", which no earlier step gives.`);
    earlier.add(step.alias ?? step.actionKey);
  }
}

function builder<Row, PageSteps, Known>(steps: StepTable): ActionsBuilder<Row, PageSteps, Known> {
  return {
    withSteps(more) {
      const taken = Object.keys(more).find((key) => Object.hasOwn(BUILT_INS, key));
      if (taken) throw new TypeError(`"${taken}" is a built-in step. Give yours another name.`);
      return builder({ ...steps, ...more });
    },
    define(actions) {
      const byName = actions as unknown as Record<keyof typeof actions & string, readonly AnyStep[]>;
      for (const [name, action] of Object.entries(byName)) checkAction(name, action);
      return { byName, steps };
    },
  };
}

/**
 * Starts a set of actions on rows of type `Row`. `PageSteps` is the type of the steps that the calling page supplies.
 *
 * @example actionsFor<User>().define({ refresh: [{ actionKey: 'initTable' }] })
 */
export function actionsFor<Row = undefined, PageSteps = unknown>() {
  return builder<Row, PageSteps, BuiltInParams & ParamsOf<PageSteps>>({});
}
