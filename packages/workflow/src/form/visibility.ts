import { holdsFor } from './conditions.ts';
import type { Condition, Field, Values } from './types.ts';

/**
 * The keys of the fields, layout included, that their show-when conditions leave on the form. A field that is not
 * shown counts as empty in other conditions. For a table's row, `outer` holds the values of the form around it.
 */
export function shownFields(fields: readonly Field[], values: Values, outer: Values = {}): Set<string> {
  const conditions = new Map<string, Condition[]>();
  const collect = (members: readonly Field[], inherited: Condition[]) => {
    for (const field of members) {
      const all = field.showWhen ? [...inherited, field.showWhen] : inherited;
      conditions.set(field.key, all);
      if (field.type === 'group') collect(field.fields ?? [], all);
    }
  };
  collect(fields, []);

  const decided = new Map<string, boolean>();
  const read = (key: string) => {
    if (!conditions.has(key)) return outer[key];
    return isShown(key) ? values[key] : undefined;
  };
  function isShown(key: string): boolean {
    if (!decided.has(key)) {
      // Settled beforehand, so that a draft whose conditions refer to each other still gets an answer.
      decided.set(key, true);
      decided.set(key, conditions.get(key)?.every((condition) => holdsFor(condition, read)) ?? true);
    }
    return decided.get(key) ?? true;
  }
  return new Set([...conditions.keys()].filter(isShown));
}
