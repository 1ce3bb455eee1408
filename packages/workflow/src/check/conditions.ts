import type { Title } from '@orrery/access';
import { comparisonsIn, operatorsFor, partsOf } from '../form/conditions.ts';
import { choicesOf } from '../form/fields.ts';
import { readMoment } from '../form/moments.ts';
import type { Choice, Comparison, Condition, Field } from '../form/types.ts';
import { LIMITS } from '../limits.ts';
import { plainly } from '../say.ts';

export function allChoices(choices: Choice[]): Choice[] {
  return choices.flatMap((choice) => [choice, ...allChoices(choice.children ?? [])]);
}

function suits(field: Field, value: unknown): boolean {
  switch (field.type) {
    case 'number':
    case 'rating':
      return typeof value === 'number';
    case 'switch':
      return typeof value === 'boolean';
    case 'date':
    case 'time':
      // Compared as text, so only the stored spelling will do.
      return value !== undefined && readMoment(field.withTime ? 'datetime' : field.type, value) === value;
    default: {
      const choices = field.dictionary ? [] : allChoices(choicesOf(field));
      return choices.length > 0 ? choices.some((one) => typeof one.value === typeof value) : typeof value === 'string';
    }
  }
}

function comparisonFault({ field: key, op, value }: Comparison, fields: readonly Field[]): Title | undefined {
  const field = fields.find((candidate) => candidate.key === key);
  if (!field)
    return plainly(
      `a condition reads the field "${key}", which the form lacks.`,
      `条件引用了表单中不存在的字段“${key}”。`,
    );
  if (!operatorsFor(field).includes(op))
    return plainly(
      `"${op}" does not apply to the ${field.type} field "${key}".`,
      `“${op}”不能用于 ${field.type} 类型的字段“${key}”。`,
    );
  if (op === 'empty' && (value == null || value === '' || typeof value === 'boolean')) return undefined;
  if (
    op === 'in'
      ? Array.isArray(value) && value.every((one) => suits(field, one))
      : op !== 'empty' && suits(field, value)
  )
    return undefined;
  if (value === undefined)
    return plainly(`the condition on "${key}" has no value to compare with.`, `字段“${key}”的条件还没有比较值。`);
  const given = JSON.stringify(value).slice(0, 60);
  return plainly(
    `${given} is of the wrong type for "${op}" on the ${field.type} field "${key}".`,
    `${given} 的类型与 ${field.type} 字段“${key}”的“${op}”条件不符。`,
  );
}

function depthOf(condition: Condition): number {
  return 1 + Math.max(0, ...partsOf(condition).map(depthOf));
}

/** What is wrong with a condition that may read these fields. */
export function conditionFaults(condition: Condition, fields: readonly Field[]): Title[] {
  if (depthOf(condition) > LIMITS.nesting)
    return [plainly(`a condition nests over ${LIMITS.nesting} levels deep.`, `条件嵌套超过 ${LIMITS.nesting} 层。`)];
  return comparisonsIn(condition).flatMap<Title>((comparison) => comparisonFault(comparison, fields) ?? []);
}
