import { userKey } from './people.ts';
import type { Run } from './run.ts';
import { cancelTasks } from './tasks.ts';
import type { Order, Status, Step } from './types.ts';

export function childIdOf(order: Pick<Order, 'id'>, visit: number): string {
  return `${order.id}-${visit}`;
}

/** Takes a step off the order, with its remaining tasks. */
export function removeStep(run: Run, step: Step): void {
  run.order.steps = run.order.steps.filter((other) => other !== step);
  cancelTasks(run, (task) => task.visit === step.visit);
}

export function stopChild(run: Run, step: Step): void {
  if (run.graph.node(step.node).type === 'subprocess')
    run.emit({ kind: 'subprocess', event: 'stop', child: childIdOf(run.order, step.visit) });
}

export function cancelStep(run: Run, step: Step): void {
  removeStep(run, step);
  stopChild(run, step);
}

/** Ends the order. `interrupted` are visits besides the open ones that reopening must enter again. */
export function end(run: Run, status: Exclude<Status, 'open'>, interrupted: number[] = []): void {
  const { order } = run;
  order.stopped = [...interrupted, ...order.steps.map((step) => step.visit)];
  for (const step of order.steps) cancelStep(run, step);
  order.status = status;
  order.closedAt = run.now;
  run.notify('ended', [userKey(order.creator)], { status, comment: run.cause?.comment });
  if (order.parent)
    run.emit({ kind: 'subprocess', event: 'ended', parent: order.parent.id, visit: order.parent.visit });
}
