import { rightsAt, valueFields } from '../form/fields.ts';
import { graphOf } from '../process/graph.ts';
import type { Process } from '../process/types.ts';
import { adminsOf, isAmong, userKey } from './people.ts';
import type { Actor, Order, Organisation, Task } from './types.ts';

/** An order as one person meets it. */
export interface Standing {
  process: Process;
  order: Omit<Order, 'history'>;
  actor: Actor;
  directory: Organisation;
}

/** The tasks that can be acted on now. */
export function openTasks({ tasks }: Pick<Order, 'tasks'>): Task[] {
  return tasks.filter((task) => !task.waitsFor);
}

/** The absent person for whom the actor may take this task, unless it is their own anyway. */
export function delegatorOf(actor: Actor, task: Task): string | undefined {
  if (isAmong(actor, task.candidates)) return undefined;
  return actor.actsFor?.find((username) => task.candidates.includes(userKey(username)));
}

export function tasksOf(order: Pick<Order, 'tasks'>, actor: Actor): Task[] {
  return openTasks(order).filter((task) => isAmong(actor, task.candidates) || delegatorOf(actor, task));
}

export function isAdmin(standing: Standing): boolean {
  return isAmong(standing.actor, adminsOf(standing));
}

/** Whether the order concerns this person. Those who are granted all orders see it besides. */
export function isParticipant(standing: Standing): boolean {
  const { order, actor } = standing;
  if (isAmong(actor, order.related) || order.audience.some((part) => isAmong(actor, part.candidates))) return true;
  return tasksOf(order, actor).length > 0 || isAdmin(standing);
}

/**
 * The keys of the fields that this person must not see. Someone with open tasks has those steps' rights; anyone else
 * sees what one of their steps showed. Of those with no step, only the process's administrators see a field that
 * some step hides.
 */
export function hiddenFields(standing: Standing): Set<string> {
  const { process, order, actor } = standing;
  const hiding = process.nodes.flatMap((node) => {
    const rights = ('fields' in node && node.fields) || {};
    return Object.keys(rights).filter((key) => rights[key] === 'hidden');
  });
  if (hiding.length === 0) return new Set();

  const graph = graphOf(process);
  const open = tasksOf(order, actor);
  const parts = open.length > 0 ? open : order.audience.filter((part) => isAmong(actor, part.candidates));
  // An end, hook or sub-process has no rights of its own, so a part in one reveals nothing more.
  const steps = parts
    .map((part) => graph.node(part.node))
    .filter((node) => node.type === 'task' || node.type === 'start');
  if (steps.length === 0) return new Set(isAdmin(standing) ? [] : hiding);
  const fields = valueFields(process.form.fields);
  const rights = steps.map((step) => rightsAt(fields, step));
  return new Set(hiding.filter((key) => rights.every((right) => right[key] === 'hidden')));
}
