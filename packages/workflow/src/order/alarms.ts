import { addWorkingHours, instantOf } from '../calendar/calendar.ts';
import type { Deadline, TimerNode } from '../process/types.ts';
import type { Run } from './run.ts';
import type { Instant, Order, Step } from './types.ts';

export function setDeadline(run: Run, step: Step, deadline: Deadline | undefined): void {
  if (!deadline) return;
  const calendar = run.context.calendars?.get(deadline.calendar ?? run.process.calendar ?? '');
  const after = (hours: number) => addWorkingHours(run.context.now, hours, calendar).toISOString();
  step.dueAt = step.fireAt = after(deadline.hours);
  if (deadline.remindBefore) step.remindAt = after(deadline.hours - deadline.remindBefore);
}

export function setTimer(run: Run, step: Step, { hours = 0, at, field, calendar }: TimerNode): void {
  const { calendars, now } = run.context;
  const until = at ?? (field && run.order.data[field]);
  const zone = calendars?.get(calendar ?? run.process.calendar ?? '');
  const when =
    typeof until === 'string' ? instantOf(until, zone) : addWorkingHours(now, hours, calendars?.get(calendar ?? ''));
  step.fireAt = when.toISOString();
}

const earliest = (instants: (Instant | undefined)[]) => instants.filter((at) => at !== undefined).sort()[0];

/** When the order next needs a `tick`. */
export function wakeAtOf({ steps }: Pick<Order, 'steps'>): Instant | undefined {
  return earliest(steps.flatMap((step) => [step.remindAt, step.fireAt]));
}

/** The earliest deadline of its open steps. */
export function dueAtOf({ steps }: Pick<Order, 'steps'>): Instant | undefined {
  return earliest(steps.map((step) => step.dueAt));
}
