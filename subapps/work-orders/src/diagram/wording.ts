import { localize } from '@orrery/sdk';
import {
  choicesOf,
  labelOf,
  valueFields,
  type Comparison,
  type Condition,
  type Field,
  type Scalar,
} from '@orrery/workflow/form';
import type { Edge, Mode, ProcessNode } from '@orrery/workflow/process';
import { choiceText } from '../form/use-choices.ts';
import { t } from './messages.ts';

const SIGNS = { '==': '=', '!=': '≠', '>': '>', '>=': '≥', '<': '<', '<=': '≤' };

/** What people call a step: its name, else its kind. An unnamed task keeps its id, which tells it from the others. */
export function stepName(node: Pick<ProcessNode, 'id' | 'type' | 'name'>): string {
  return localize(node.name ?? '') || (node.type === 'task' ? node.id : t(node.type));
}

export function modeText(mode: Mode = 'any'): string | undefined {
  if (typeof mode === 'object') return t('ratio', { percent: Math.round(mode.ratio * 100) });
  return mode === 'any' ? undefined : t(mode);
}

export function fieldName(key: string, fields: readonly Field[]): string {
  const field = valueFields(fields).find((candidate) => candidate.key === key);
  return field ? localize(labelOf(field)) : key;
}

function comparisonText({ field: key, op, value: wanted }: Comparison, fields: readonly Field[]): string {
  const field = fieldName(key, fields);
  if (op === 'empty') return t(wanted === false ? 'filled' : 'empty', { field });
  const choices = choicesOf(valueFields(fields).find((candidate) => candidate.key === key) ?? {});
  const text = (one: Scalar) =>
    typeof one === 'boolean'
      ? t(one ? 'yes' : 'no')
      : choiceText(choices.find(({ value }) => value === one) ?? { value: one });
  const value = [wanted ?? []].flat().map(text).join(', ');
  return op === 'in' || op === 'contains' ? t(op, { field, value }) : `${field} ${SIGNS[op]} ${value}`;
}

/** A condition in words, as `Amount ≥ 5000 and Kind = Travel`. */
export function conditionText(condition: Condition, fields: readonly Field[]): string {
  if ('field' in condition) return comparisonText(condition, fields);
  if ('not' in condition) return t('not', { condition: conditionText(condition.not, fields) });
  const [parts, joiner] = 'all' in condition ? [condition.all, t('and')] : [condition.any, t('or')];
  return parts
    .map((part) => ('all' in part || 'any' in part ? `(${conditionText(part, fields)})` : conditionText(part, fields)))
    .join(joiner);
}

export function edgeText(edge: Edge, fields: readonly Field[]): string | undefined {
  if (edge.label) return localize(edge.label);
  if (edge.when) return conditionText(edge.when, fields);
  if (edge.default) return t('otherwise');
  if (edge.on === 'reject' || edge.on === 'timeout' || edge.on === 'error') return t(edge.on);
  return edge.on === 'approve' ? undefined : edge.on;
}
