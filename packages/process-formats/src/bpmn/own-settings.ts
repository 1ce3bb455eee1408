// BPMN cannot say all that a process file does. An export keeps each node, edge and the process's settings in an
// attribute of its element, and an import takes them back, along with what was changed in another tool since.
import { titleIn, type Title } from '@orrery/access';
import { cleanText, FileError, say } from '@orrery/tables';
import { processSchema, type Edge, type Process, type ProcessNode } from '@orrery/workflow';
import type { z } from 'zod';
import { writeExpression } from '../draft/expression.ts';
import type { Element } from './model.ts';

export const OWN_NAMESPACE = 'urn:orrery:process:1';
export const OWN_ATTRIBUTE = 'orrery:settings';

function own<Value>(element: Element, schema: z.ZodType<Value>): Value | undefined {
  const json = element.$attrs?.[OWN_ATTRIBUTE];
  try {
    return json === undefined ? undefined : schema.parse(JSON.parse(json));
  } catch {
    throw new FileError(
      say(`The ${OWN_ATTRIBUTE} of "${element.id}" are damaged.`, `“${element.id}”的 ${OWN_ATTRIBUTE} 已损坏。`),
    );
  }
}

export const ownProcess = (element: Element): Omit<Process, 'nodes' | 'edges'> | undefined =>
  own(element, processSchema.omit({ nodes: true, edges: true }));
export const ownNode = (element: Element): ProcessNode | undefined => own(element, processSchema.shape.nodes.element);
export const ownEdge = (element: Element): Edge | undefined => own(element, processSchema.shape.edges.element);

/** A title as other tools show it. */
export function shown(title: Title | undefined): string | undefined {
  return title === undefined ? undefined : cleanText(titleIn(title, 'en')).replace(/\s+/g, ' ') || undefined;
}

/** The title that was exported, unless another tool has changed its text. */
export function keptTitle(title: Title | undefined, text: string | undefined): Title | undefined {
  return shown(title) === shown(text) ? title : shown(text);
}

/** The condition that other tools see on an edge. A step with several edges takes the one of its outcome. */
export function shownCondition({ when, on = 'approve' }: Edge, isOneOfOutcomes: boolean): string | undefined {
  if (when) return writeExpression(when);
  return isOneOfOutcomes ? writeExpression({ field: 'outcome', op: '==', value: on }) : undefined;
}

/** The people of a task, in the attributes that Camunda's tools read. */
export function shownPeople(node: ProcessNode): Record<'candidateUsers' | 'candidateGroups', string | undefined> {
  const assign = node.type === 'task' ? (node.assign ?? []) : [];
  const users = assign.flatMap((one) =>
    'user' in one ? one.user : 'field' in one ? `\${${one.field}}` : 'variable' in one ? `\${${one.variable}}` : [],
  );
  const groups = assign.flatMap((one) => ('role' in one ? one.role : 'department' in one ? one.department : []));
  return { candidateUsers: users.join(',').trim() || undefined, candidateGroups: groups.join(',').trim() || undefined };
}
