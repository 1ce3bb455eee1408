import type { Values } from './fields.ts';
import type { AnyStep, RunContext } from './steps.ts';

function isPlain(value: unknown): value is Values {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

/** Plain objects merge key by key; anything else in `over` replaces. Neither input is changed. */
function deepMerge(base: Values, over: Values): Values {
  // A Map keeps a key called `__proto__`, which any answer may hold, from reaching a prototype.
  const merged = new Map(Object.entries(base));
  for (const [key, value] of Object.entries(over)) {
    const old = merged.get(key);
    if (value !== undefined) merged.set(key, isPlain(old) && isPlain(value) ? deepMerge(old, value) : value);
  }
  return Object.fromEntries(merged);
}

function taken(from: AnyStep['from'], results: Readonly<Values>): Values {
  if (from === undefined) return {};
  if (typeof from !== 'string') return Object.fromEntries(from.map((name) => [name, results[name]]));
  const result = results[from];
  if (isPlain(result)) return result;
  if (result === true) return {};
  throw new TypeError(`The result of "${from}" is not an object, so it cannot be merged. Use from: ['${from}'].`);
}

/** A step's own parameters, with functions replaced by what they give and `from` merged over them. */
export async function parametersOf(step: AnyStep, context: RunContext<unknown>): Promise<Values> {
  const { actionKey: _key, customFn: _function, alias: _alias, onError: _onError, from, ...own } = step;
  const computed: Values = {};
  for (const [key, value] of Object.entries(own)) {
    computed[key] = typeof value === 'function' ? await value(context) : value;
  }
  return deepMerge(computed, taken(from, context.results));
}
