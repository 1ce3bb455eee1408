import { operatorsFor, type Comparison, type Condition, type Field } from '@orrery/workflow/form';

export type Join = 'all' | 'any' | 'none' | 'notAll';

/** A condition as the builder shows it: a way of joining, and a list. */
export interface Group {
  join: Join;
  parts: Condition[];
}

export function groupOf(condition: Condition | undefined): Group {
  if (!condition) return { join: 'all', parts: [] };
  if ('all' in condition) return { join: 'all', parts: condition.all };
  if ('any' in condition) return { join: 'any', parts: condition.any };
  if (!('not' in condition)) return { join: 'all', parts: [condition] };
  const { not: inner } = condition;
  if ('all' in inner) return { join: 'notAll', parts: inner.all };
  return { join: 'none', parts: 'any' in inner ? inner.any : [inner] };
}

/** A group with nothing in it is no condition. */
export function conditionOf({ join, parts }: Group): Condition | undefined {
  if (parts.length === 0) return undefined;
  const joined = join === 'all' || join === 'notAll' ? { all: parts } : { any: parts };
  return join === 'all' || join === 'any' ? joined : { not: joined };
}

/** The comparison that a field starts with. */
export function comparisonOn(field: Field): Comparison {
  const [op = 'empty'] = operatorsFor(field);
  return field.type === 'switch' ? { field: field.key, op, value: true } : { field: field.key, op };
}

export function mapComparisons(condition: Condition, map: (one: Comparison) => Comparison): Condition {
  if ('all' in condition) return { all: condition.all.map((part) => mapComparisons(part, map)) };
  if ('any' in condition) return { any: condition.any.map((part) => mapComparisons(part, map)) };
  return 'not' in condition ? { not: mapComparisons(condition.not, map) } : map(condition);
}

export function renamedIn(condition: Condition, from: string, to: string): Condition {
  return mapComparisons(condition, (one) => (one.field === from ? { ...one, field: to } : one));
}
