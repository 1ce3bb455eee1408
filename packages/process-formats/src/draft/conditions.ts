import {
  comparisonsIn,
  reach,
  valueFields,
  type Comparison,
  type Condition,
  type Field,
  type ProcessNode,
} from '@orrery/workflow';
import type { Draft, DraftEdge } from './draft.ts';
import { readExpression } from './expression.ts';

/** Gives an edge the condition that an expression states, or says why it has none. */
export function takeExpression(draft: Draft, edge: DraftEdge, expression: string | undefined, when?: Condition): void {
  const text = expression?.trim();
  if (!text || /^(?:[$#]\{|=)?\s*true\s*\}?$/.test(text)) return;
  edge.when = when ?? readExpression(text);
  if (edge.when) return;
  edge.unreadable = true;
  edge.label ??= text.slice(0, 200);
  const quoted = text.slice(0, 200);
  draft.note(
    { id: edge.id ?? edge.from, name: edge.label },
    `The condition ${quoted} cannot be carried over, and was left out.`,
    `条件 ${quoted} 无法转换，已略过。`,
  );
}

/** Other engines compare `"5"` with 5 and `'true'` with true. Here a value must have its field's type. */
export function fitToField(comparison: Comparison, field: Field): void {
  const { value, op } = comparison;
  if (op === 'empty' || value === undefined || Array.isArray(value)) return;
  const choice = field.options
    ?.map((option) => (typeof option === 'object' ? option.value : option))
    .find((one) => String(one) === String(value));
  if (choice !== undefined) comparison.value = choice;
  else if (field.type === 'switch')
    comparison.value = /^(?:true|false)$/.test(String(value)) ? String(value) === 'true' : value;
  else if (field.type === 'number' || field.type === 'rating')
    comparison.value = Number.isFinite(Number(value)) ? Number(value) : value;
  else if (op === '==' || op === '!=') comparison.value = String(value);
  if (op === '==' && (field.type === 'checkbox' || field.multiple)) comparison.op = 'contains';
}

function fieldFor(key: string, uses: Comparison[]): Field {
  const values = uses.flatMap(({ op, value }) => (op === 'empty' || value === undefined ? [] : value));
  const label = key.replaceAll('_', ' ');
  if (values.length > 0 && values.every((value) => /^(?:true|false)$/.test(String(value))))
    return { key, type: 'switch', label };
  if (values.some((value) => typeof value === 'number')) return { key, type: 'number', label };
  const options = [...new Set(values.map(String))];
  return options.length > 1 && uses.every(({ op }) => op === '==')
    ? { key, type: 'radio', label, options }
    : { key, type: 'text', label };
}

/** The steps at or just before some nodes, where a value that those need can be entered. */
function stepsBefore(draft: Draft, ids: string[]): ProcessNode[] {
  const enters = (id: string) => ['task', 'start'].includes(draft.node(id)?.type ?? '');
  const upstream = reach(ids, (id) => (enters(id) ? [] : draft.arriving(id).map(({ from }) => from)));
  return draft.nodes.filter(({ id }) => upstream.has(id));
}

/** Adds a field that the creator sees but does not fill in. */
function addLaterField(draft: Draft, field: Field): void {
  draft.fields.push(field);
  for (const node of draft.nodes) if (node.type === 'start') node.fields = { ...node.fields, [field.key]: 'read' };
}

/** Conditions read the form, so each variable that the file never declares becomes a field. */
export function declareVariables(draft: Draft): void {
  const uses = draft.edges.flatMap(({ from, when }) =>
    when ? comparisonsIn(when).map((comparison) => ({ from, comparison })) : [],
  );
  for (const key of new Set(uses.map(({ comparison }) => comparison.field))) {
    const own = uses.filter(({ comparison }) => comparison.field === key);
    const comparisons = own.map(({ comparison }) => comparison);
    const declared = valueFields(draft.fields).find((field) => field.key === key);
    const field = declared ?? fieldFor(key, comparisons);
    for (const comparison of comparisons) fitToField(comparison, field);
    if (declared) continue;

    // A number is usually part of the request. A yes or a no is usually the last step's verdict.
    if (field.type === 'number') draft.fields.push(field);
    else addLaterField(draft, field);
    for (const node of stepsBefore(
      draft,
      own.map(({ from }) => from),
    )) {
      if (node.type === 'hook') node.output = [...(node.output ?? []), key];
      if (node.type === 'task' || node.type === 'start') node.fields = { ...node.fields, [key]: 'write' };
    }
    draft.note(
      draft.node(own[0]?.from ?? ''),
      `Its conditions read "${key}", which is now a ${field.type} field that the step before may fill in.`,
      `其条件引用了“${key}”，已添加为 ${field.type} 字段，可在上一步填写。`,
    );
  }
}

/** Whoever handles the step before a task may pick its people. */
export function openPickers(draft: Draft): void {
  for (const task of draft.nodes.filter((node) => node.type === 'task')) {
    const keys = (task.assign ?? []).flatMap((one) =>
      'field' in one && draft.pickers.has(one.field) ? one.field : [],
    );
    for (const key of keys) {
      for (const step of stepsBefore(
        draft,
        draft.arriving(task.id).map(({ from }) => from),
      )) {
        if (step.type === 'task') step.fields = { ...step.fields, [key]: 'write' };
      }
    }
  }
}
