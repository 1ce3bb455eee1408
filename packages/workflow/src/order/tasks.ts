import { LIMITS } from '../limits.ts';
import type { TaskNode } from '../process/types.ts';
import { adminsOf, living, membersOf, resolve, userKey } from './people.ts';
import type { Run } from './run.ts';
import type { Candidate, Step, Task } from './types.ts';

export function fallbackAt(run: Run, id: string): Candidate[] {
  const node = run.graph.node(id);
  const named = living(resolve((node.type === 'task' && node.fallback) || [], run), run.directory);
  return named.length > 0 ? named : adminsOf(run);
}

/** The candidates of each signature that a step needs. An empty seat goes to the fallback when it opens. */
export function seatsOf(run: Run, { assign = [], mode = 'any', oneOfEach }: TaskNode): Candidate[][] {
  if (mode === 'any') return [resolve(assign, run)];
  const seats = assign.flatMap((assignee) => {
    const candidates = resolve([assignee], run);
    // A field left empty asks for nobody, whereas a leader who does not exist is a signature that is missing.
    if (candidates.length === 0) return 'field' in assignee ? [] : [[]];
    return candidates.flatMap((candidate) => {
      const members = membersOf(candidate, run.directory);
      if (members.length === 0) return [[]];
      return oneOfEach ? [[candidate]] : members.toSorted().map((member) => [userKey(member)]);
    });
  });
  const distinct = [...new Map(seats.map((seat) => [seat.join(), seat])).values()];
  return distinct.length === 0 || distinct.length > LIMITS.signers ? [[]] : distinct;
}

export function assign(run: Run, task: Task, candidates: Candidate[]): void {
  task.candidates = candidates;
  run.admit(task.node, candidates);
}

export function assignFallback(run: Run, task: Task): void {
  assign(run, task, fallbackAt(run, task.node));
  run.note({ action: 'fallback', node: task.node, task: task.id, candidates: task.candidates });
}

export function openTask(run: Run, { node, visit }: Step | Task, wanted: Candidate[], seat?: string): Task {
  const id = `t${run.nextId()}`;
  const task: Task = { id, node, visit, seat: seat ?? id, candidates: [], openedAt: run.now };
  run.order.tasks.push(task);
  const candidates = living(wanted, run.directory);
  if (candidates.length > 0) assign(run, task, candidates);
  else assignFallback(run, task);
  return task;
}

export function openSeats(run: Run, step: Step, seats: Candidate[][], mode: TaskNode['mode'] = 'any'): void {
  const total = seats.length;
  // The allowance keeps 0.3 of 10 at 3, where floating point alone would make it 4.
  const needed = typeof mode === 'object' ? Math.max(1, Math.ceil(mode.ratio * total - 1e-9)) : total;
  const opening = mode === 'sequence' ? 1 : total;
  step.seats = { total, needed, approved: 0, rejected: 0, queue: seats.slice(opening) };
  for (const seat of seats.slice(0, opening)) openTask(run, step, seat);
}

export function cancelTasks(run: Run, which: (task: Task) => boolean): void {
  const cancelled = run.order.tasks.filter(which);
  run.order.tasks = run.order.tasks.filter((task) => !which(task));
  for (const { id, node, candidates } of cancelled) run.note({ action: 'cancel', node, task: id, candidates });
}

/** Counts a task's outcome, and returns the step's own once that is settled. */
export function count(run: Run, step: Step, task: Task, outcome: string): string | undefined {
  const { order } = run;
  const { seats } = step;
  order.tasks = order.tasks.filter((other) => other !== task);
  if (!seats || run.graph.leaving(step.node).some((link) => link.veto && link.on === outcome)) return outcome;

  if (outcome === 'reject') {
    cancelTasks(run, (other) => other.seat === task.seat);
    seats.rejected += 1;
    return seats.total - seats.rejected < seats.needed ? outcome : undefined;
  }

  for (const held of order.tasks.filter((other) => other.waitsFor === task.id)) delete held.waitsFor;
  if (order.tasks.some((other) => other.seat === task.seat)) return undefined;
  seats.approved += 1;
  if (seats.approved >= seats.needed) return outcome;

  const [next, ...later] = seats.queue;
  seats.queue = later;
  if (next) openTask(run, step, next);
  return undefined;
}
