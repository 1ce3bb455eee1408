import { titleIn } from '@orrery/access';
import type { Values } from '../form/types.ts';
import { outcomeOf } from '../process/graph.ts';
import type { Deadline } from '../process/types.ts';
import type { Command } from './commands.ts';
import { childIdOf, stopChild } from './ending.ts';
import { advance, finishStep } from './flow.ts';
import { adminsOf, leaderOf, living, resolve, splitCandidate, userKey } from './people.ts';
import type { Run } from './run.ts';
import { passOn } from './task-actions.ts';
import { assign, assignFallback, fallbackAt, openSeats } from './tasks.ts';
import type { Candidate, HistoryEntry, Step, Task } from './types.ts';

type Of<Type> = Extract<Command, { type: Type }>;

const tasksAt = (run: Run, step: Step) => run.order.tasks.filter((task) => task.visit === step.visit && !task.waitsFor);
const handlersAt = (run: Run, step: Step) => tasksAt(run, step).flatMap((task) => task.candidates);

function superiorsOf(run: Run, task: Task): Candidate[] {
  const { directory } = run;
  return task.candidates.flatMap((candidate) => {
    const [kind, key] = splitCandidate(candidate);
    if (kind === 'role') return [];
    const leader = leaderOf(key, kind === 'user' ? directory.people.get(key)?.department : key, directory);
    return leader ? userKey(leader) : [];
  });
}

function escalate(run: Run, step: Step, deadline: Deadline): void {
  for (const task of tasksAt(run, step)) {
    const named = living(deadline.to?.length ? resolve(deadline.to, run) : superiorsOf(run, task), run.directory);
    const candidates = named.length > 0 ? named : adminsOf(run);
    run.record({ action: 'escalate', node: step.node, task: task.id, candidates });
    assign(run, task, [...new Set([...task.candidates, ...candidates])]);
    if (task.pool) task.pool = [...new Set([...task.pool, ...candidates])];
  }
}

function fire(run: Run, step: Step): void {
  const node = run.graph.node(step.node);
  const deadline = 'deadline' in node ? node.deadline : undefined;
  delete step.fireAt;
  // After downtime both may be due, and "due soon" would no longer be true.
  delete step.remindAt;
  if (!deadline) {
    run.record({ action: 'timer', node: node.id });
    return finishStep(run, step, 'approve');
  }
  if (deadline.action === 'edge') {
    const { outcome = 'timeout' } = deadline;
    run.record({ action: 'timeout', node: node.id, outcome });
    stopChild(run, step);
    return finishStep(run, step, outcome);
  }
  run.notify('overdue', handlersAt(run, step), { node: node.id });
  if (deadline.action === 'escalate') escalate(run, step, deadline);
  else run.record({ action: 'remind', node: node.id, outcome: 'overdue' });
}

export function tick(run: Run): void {
  for (const step of [...run.order.steps]) {
    if (!run.order.steps.includes(step)) continue;
    if (step.fireAt && step.fireAt <= run.now) {
      fire(run, step);
      advance(run);
    } else if (step.remindAt && step.remindAt <= run.now) {
      delete step.remindAt;
      run.record({ action: 'remind', node: step.node });
      run.notify('reminded', handlersAt(run, step), { node: step.node });
    }
  }
}

export function rescue(run: Run): void {
  for (const task of run.order.tasks.filter(({ candidates }) => living(candidates, run.directory).length === 0)) {
    const pool = living(task.pool ?? [], run.directory);
    delete task.pool;
    if (pool.length > 0) {
      run.note({ action: 'release', node: task.node, task: task.id, candidates: pool });
      assign(run, task, pool);
    } else if (fallbackAt(run, task.node).join() !== task.candidates.join()) assignFallback(run, task);
  }
}

export function handOver(run: Run, { from, to, comment }: Of<'handOver'>): void {
  const swap = (all: Candidate[]) => [...new Set(all.map((one) => (one === userKey(from) ? userKey(to) : one)))];
  const record = (node: string, task?: string) =>
    run.record({ action: 'handOver', node, task, onBehalfOf: from, to, comment });

  for (const task of run.order.tasks.filter(({ candidates }) => candidates.includes(userKey(from)))) {
    record(task.node, task.id);
    if (task.candidates.length === 1) passOn(run, task, to, comment);
    else assign(run, task, swap(task.candidates));
  }
  for (const { node, seats } of run.order.steps) {
    if (!seats?.queue.flat().includes(userKey(from))) continue;
    record(node);
    seats.queue = seats.queue.map(swap);
  }
}

/** Takes in what a hook or a child order gave. A failure leaves by the `error` edge, or goes to the administrators. */
function settle(run: Run, step: Step, entry: Omit<HistoryEntry, 'at' | 'actor'>, outcome: string, given: Values): void {
  const rights = Object.fromEntries(Object.keys(given).map((key) => [key, 'write' as const]));
  const { changes, errors } = run.fill(given, { rights, partial: true });
  const [refused] = errors;
  const result = refused ? 'error' : outcome;
  run.record({ ...entry, changes, outcome: result, ...(refused && { comment: titleIn(refused.message, 'en') }) });

  if (result !== 'error' || run.graph.leaving(step.node).some((link) => outcomeOf(link) === 'error'))
    finishStep(run, step, result);
  else if (!step.seats) openSeats(run, step, [[]]);
}

export function hookDone(run: Run, { visit, ok, data = {}, comment }: Of<'hookDone'>): void {
  const step = run.stepOf({ visit });
  const node = step && run.graph.node(step.node);
  if (!step || node?.type !== 'hook' || (step.seats && !ok)) return;
  const given = Object.fromEntries(Object.entries(data).filter(([key]) => ok && node.output?.includes(key)));
  settle(run, step, { action: 'hook', node: node.id, comment }, ok ? 'approve' : 'error', given);
}

export function childDone(run: Run, { visit, status, data = {}, comment }: Of<'childDone'>): void {
  const step = run.stepOf({ visit });
  const node = step && run.graph.node(step.node);
  if (!step || node?.type !== 'subprocess' || step.seats) return;
  const mapping = status === 'completed' ? Object.entries(node.output ?? {}) : [];
  const given = Object.fromEntries(mapping.map(([ours, theirs]) => [ours, data[theirs] ?? null]));
  const child = status === 'failed' ? undefined : childIdOf(run.order, visit);
  const outcome = { completed: 'approve', failed: 'error' }[status as string] ?? 'reject';
  settle(run, step, { action: 'subprocess', node: node.id, child, comment }, outcome, given);
}
