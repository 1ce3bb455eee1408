import type { Title } from '@orrery/access';
import { LIMITS } from '../limits.ts';
import { graphOf } from '../process/graph.ts';
import { outcomesAt } from '../process/outcomes.ts';
import { isAdmin, openTasks, tasksOf, type Standing } from './access.ts';
import { isHuman, pastOf } from './trail.ts';
import type { Action, Order, Task } from './types.ts';

/** One button. */
export interface AllowedAction {
  action: Action;
  task?: string;
  /** Send it back with the action. */
  outcome?: string;
  /** The designer's own wording. */
  label?: Title;
  /** The nodes that `return` may name, latest first. */
  targets?: string[];
}

export const URGE_PAUSE_MS = 10 * 60_000;

export function isShared(task: Task): boolean {
  return task.candidates.length > 1 || !task.candidates[0]?.startsWith('user:');
}

/** How much of its allowance the order's history has used; 1 is full. */
export function fullness(order: Pick<Order, 'historySize' | 'trail'>, entries: number): number {
  return Math.max(
    entries / LIMITS.history,
    order.historySize / LIMITS.historySize,
    order.trail.length / LIMITS.history / 10,
  );
}

/** What a task's holder may do with it. */
export function taskActions({ process, order }: Standing, task: Task): AllowedAction[] {
  const graph = graphOf(process);
  const node = graph.node(task.node);
  const { id } = task;
  const forward = (action: Action) =>
    outcomesAt(graph, node.id).map(({ name, label }): AllowedAction =>
      name === 'approve' ? { action, label, task: id } : { action, label, outcome: name, task: id },
    );
  if (node.type === 'start') return forward('resubmit');

  const { mustClaim, disallow } = node.type === 'task' ? node : {};
  if (mustClaim && isShared(task)) return [{ action: 'claim', task: id }];
  const passed = pastOf(order.trail, task.visit).filter((visit) => isHuman(graph, visit.node));
  const all = forward('approve');
  all.push(
    { action: 'reject', label: graph.leaving(node.id).find((link) => link.on === 'reject')?.label, task: id },
    { action: 'return', targets: [...new Set(passed.map((visit) => visit.node))], task: id },
    { action: 'transfer', task: id },
    { action: 'addSigner', task: id },
  );
  if (isShared(task)) all.push({ action: 'claim', task: id });
  if (task.pool) all.push({ action: 'release', task: id });
  return disallow ? all.filter(({ action }) => !disallow.some((one) => one === action)) : all;
}

/** Whether the actor is someone who may do this to the order as a whole, its state aside. */
export function isEntitled(standing: Standing, action: 'withdraw' | 'terminate' | 'reopen' | 'urge'): boolean {
  const { process, order, actor } = standing;
  const asCreator = actor.username === order.creator && !process.disallow?.some((one) => one === action);
  switch (action) {
    case 'withdraw':
      return asCreator && !order.parent;
    case 'terminate':
      return isAdmin(standing);
    case 'reopen':
      return !order.parent && ((asCreator && order.status !== 'terminated') || isAdmin(standing));
    case 'urge':
      return asCreator || isAdmin(standing);
  }
}

export function urgeWaitMs({ urgedAt }: Pick<Order, 'urgedAt'>, now: Date): number {
  return urgedAt ? Math.max(0, Date.parse(urgedAt) + URGE_PAUSE_MS - now.getTime()) : 0;
}

export function mayResubmitWithdrawn({ order, actor }: Standing): boolean {
  return order.status === 'withdrawn' && actor.username === order.creator;
}

/** Everything that this person may do next. */
export function allowedActions(standing: Standing, now: Date): AllowedAction[] {
  const { process, order, actor } = standing;
  const held = tasksOf(order, actor);
  const allowed: AllowedAction[] = [];
  for (const task of held) allowed.push(...taskActions(standing, task));
  const offer = (action: Parameters<typeof isEntitled>[1]) => {
    if (isEntitled(standing, action)) allowed.push({ action });
  };

  if (order.status === 'open') {
    for (const { id } of isAdmin(standing) ? openTasks(order) : []) {
      if (!allowed.some(({ action, task }) => action === 'transfer' && task === id))
        allowed.push({ action: 'transfer', task: id });
    }
    if (openTasks(order).length > held.length && urgeWaitMs(order, now) === 0) offer('urge');
    offer('withdraw');
    offer('terminate');
  } else {
    const graph = graphOf(process);
    for (const { name, label } of mayResubmitWithdrawn(standing) ? outcomesAt(graph, graph.start) : [])
      allowed.push({ action: 'resubmit', label, ...(name !== 'approve' && { outcome: name }) });
    offer('reopen');
  }
  allowed.push({ action: 'comment' });
  return allowed;
}
