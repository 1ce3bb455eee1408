import { rightsAt } from '../form/fields.ts';
import type { Values } from '../form/types.ts';
import { LIMITS } from '../limits.ts';
import { outcomesAt } from '../process/outcomes.ts';
import { plainly } from '../say.ts';
import { delegatorOf } from './access.ts';
import type { Act } from './commands.ts';
import { closeStep, finishStep, goBack } from './flow.ts';
import { userKey } from './people.ts';
import { invalid, invalidValues, wrongState } from './refusals.ts';
import type { Run } from './run.ts';
import { assign, count, openTask } from './tasks.ts';
import { isHuman, pastOf } from './trail.ts';
import type { Change, HistoryEntry, Step, Task } from './types.ts';

export interface TaskAct extends Omit<Act, 'task'> {
  task: Task;
  step: Step;
}

/** Saves what was typed at a step, under that step's rights. What a parent order maps in may set any field. */
export function saveValues(
  run: Run,
  node: string,
  data: Values = {},
  { partial = false, mapped = false } = {},
): Change[] | undefined {
  const rights = rightsAt(run.process.form.fields, run.graph.node(node));
  for (const key of mapped ? Object.keys(data) : []) rights[key] = 'write';
  const { changes, errors } = run.fill(data, { rights, partial });
  const [first, ...rest] = errors;
  if (first) throw invalidValues([first, ...rest]);
  return changes;
}

export function chooseOutcome(run: Run, node: string, wanted: string | undefined): string {
  const names = outcomesAt(run.graph, node).map(({ name }) => name);
  const outcome = wanted ?? (names.length === 1 ? names[0] : 'approve');
  if (outcome !== undefined && names.includes(outcome)) return outcome;
  throw invalid('outcome', `Choose an outcome: ${names.join(', ')}.`, `请选择处理结果：${names.join('、')}。`);
}

function record(run: Run, { action, actor, task, comment, files }: TaskAct, more: Partial<HistoryEntry> = {}): void {
  const tookMs = run.context.now.getTime() - Date.parse(task.openedAt);
  const onBehalfOf = delegatorOf(actor, task);
  run.record({ action, node: task.node, task: task.id, tookMs, onBehalfOf, comment, files, ...more });
}

function sign(run: Run, { step, task }: TaskAct, outcome: string): void {
  const visit = run.visit(step.visit);
  if (outcome !== 'reject' && step.node !== run.graph.start) visit.approvers = [...(visit.approvers ?? []), run.actor];
  const settled = count(run, step, task, outcome);
  if (settled) finishStep(run, step, settled);
}

function isSendingBack(run: Run, node: string, outcome: string): boolean {
  return run.graph.leaving(node).some((link) => link.on === outcome && (link.returns || link.veto));
}

export function approve(run: Run, act: TaskAct): void {
  const { node } = act.task;
  const outcome = chooseOutcome(run, node, act.outcome);
  const changes = saveValues(run, node, act.data, { partial: isSendingBack(run, node, outcome) });
  record(run, act, { changes, ...(outcome !== 'approve' && { outcome }) });
  sign(run, act, outcome);
}

export function reject(run: Run, act: TaskAct): void {
  record(run, act, { changes: saveValues(run, act.task.node, act.data, { partial: true }) });
  sign(run, act, 'reject');
}

export function sendBack(run: Run, act: TaskAct): void {
  const { task, step, to } = act;
  const passed = pastOf(run.order.trail, task.visit).filter(({ node }) => isHuman(run.graph, node));
  const target = passed.find(({ node }) => node === to);
  if (!target) {
    const choices = [...new Set(passed.map(({ node }) => node))].join(', ');
    throw invalid('to', `Name a step that this task came through: ${choices}.`, `请选择已经过的步骤：${choices}。`);
  }
  record(run, act, { to, changes: saveValues(run, task.node, act.data, { partial: true }) });
  run.order.tasks = run.order.tasks.filter((other) => other !== task);
  closeStep(run, step, 'return');
  goBack(run, target);
}

/** The person that an action names, who must not come to sign one step twice. */
function newcomer(run: Run, { to, task, step }: TaskAct): string {
  if (!to || !run.directory.people.get(to)?.active) throw invalid('to', 'Name an active user.', '请选择一位在职用户。');
  const seats = [
    ...run.order.tasks.filter(({ visit }) => visit === task.visit).map((one) => one.candidates),
    ...(step.seats?.queue ?? []),
  ];
  const hasSeat = seats.some((candidates) => candidates.length === 1 && candidates[0] === userKey(to));
  if (hasSeat || ((step.seats?.total ?? 1) > 1 && run.visit(task.visit).approvers?.includes(to)))
    throw invalid('to', `${to} is already a signer of this step.`, `${to} 已是该步骤的处理人。`);
  return to;
}

export function passOn(run: Run, task: Task, to: string, comment: string | undefined): void {
  assign(run, task, [userKey(to)]);
  task.openedAt = run.now;
  delete task.pool;
  if (comment) task.note = { by: run.actor, text: comment };
  else delete task.note;
}

export function transfer(run: Run, act: TaskAct): void {
  const to = newcomer(run, act);
  record(run, act, { to });
  passOn(run, act.task, to, act.comment);
}

export function addSigner(run: Run, act: TaskAct): void {
  const { task, position = 'alongside' } = act;
  const to = newcomer(run, act);
  if (run.order.tasks.filter(({ visit }) => visit === task.visit).length >= LIMITS.signers)
    throw wrongState(plainly(`A step has at most ${LIMITS.signers} tasks.`, `一个步骤最多 ${LIMITS.signers} 个任务。`));
  record(run, act, { to, position, changes: saveValues(run, task.node, act.data, { partial: position !== 'after' }) });

  const added = openTask(run, task, [userKey(to)], task.seat);
  passOn(run, added, to, act.comment);
  if (position === 'after') {
    // Whoever was set aside for the actor now waits for the actor's own signer.
    for (const held of run.order.tasks.filter((other) => other.waitsFor === task.id)) held.waitsFor = added.id;
    return sign(run, act, 'approve');
  }
  if (!delegatorOf(act.actor, task)) assign(run, task, [userKey(run.actor)]);
  if (position === 'before') task.waitsFor = added.id;
}

export function claim(run: Run, act: TaskAct): void {
  const { task } = act;
  record(run, act);
  task.pool ??= task.candidates;
  assign(run, task, [userKey(run.actor)]);
}

export function release(run: Run, act: TaskAct): void {
  const { task } = act;
  record(run, act);
  assign(run, task, task.pool ?? task.candidates);
  delete task.pool;
}
