import { isEmpty } from './fields.ts';
import type { Comparison, Condition, Field, Operator, Scalar, Values } from './types.ts';

type Read = (key: string) => unknown;

/** Negative, zero or positive; NaN, which fails every comparison, if the two have no order. */
function order(value: unknown, wanted: unknown): number {
  if (typeof value === 'number' && typeof wanted === 'number') return value - wanted;
  if (typeof value === 'string' && typeof wanted === 'string') return Number(value > wanted) - Number(value < wanted);
  return NaN;
}

function compare({ op, value: wanted }: Comparison, value: unknown): boolean {
  // A switch that nobody touched is off.
  const equal = value === wanted || (wanted === false && value == null);
  switch (op) {
    case '==':
      return equal;
    case '!=':
      return !equal;
    case '>':
      return order(value, wanted) > 0;
    case '>=':
      return order(value, wanted) >= 0;
    case '<':
      return order(value, wanted) < 0;
    case '<=':
      return order(value, wanted) <= 0;
    case 'in':
      return Array.isArray(wanted) && [value].flat().some((one) => wanted.includes(one as Scalar));
    case 'contains':
      if (Array.isArray(value)) return value.includes(wanted);
      return typeof value === 'string' && typeof wanted === 'string' && value.includes(wanted);
    case 'empty':
      return isEmpty(value) === (wanted !== false);
  }
}

export function holdsFor(condition: Condition, read: Read): boolean {
  if ('all' in condition) return condition.all.every((part) => holdsFor(part, read));
  if ('any' in condition) return condition.any.some((part) => holdsFor(part, read));
  if ('not' in condition) return !holdsFor(condition.not, read);
  return compare(condition, read(condition.field));
}

export function holds(condition: Condition, values: Values): boolean {
  return holdsFor(condition, (key) => values[key]);
}

export function partsOf(condition: Condition): Condition[] {
  if ('all' in condition) return condition.all;
  if ('any' in condition) return condition.any;
  return 'not' in condition ? [condition.not] : [];
}

export function comparisonsIn(condition: Condition): Comparison[] {
  return 'field' in condition ? [condition] : partsOf(condition).flatMap(comparisonsIn);
}

const EQUALITY = ['==', '!=', 'in', 'empty'] as const;
const ORDERED = ['==', '!=', '>', '>=', '<', '<=', 'in', 'empty'] as const;
const LIST = ['contains', 'in', 'empty'] as const;

/** The operators that mean something for a field. */
export function operatorsFor(field: Field): readonly Operator[] {
  switch (field.type) {
    case 'text':
    case 'textarea':
      return [...ORDERED, 'contains'];
    case 'number':
    case 'rating':
    case 'date':
    case 'time':
      return ORDERED;
    case 'switch':
      return ['==', '!='];
    case 'radio':
      return ORDERED;
    case 'select':
      return field.multiple ? LIST : ORDERED;
    case 'user':
    case 'department':
      return field.multiple ? LIST : EQUALITY;
    case 'checkbox':
    case 'cascader':
      return LIST;
    case 'richtext':
      return ['contains', 'empty'];
    default:
      return ['empty'];
  }
}
