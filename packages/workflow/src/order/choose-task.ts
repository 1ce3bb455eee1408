import { plainly } from '../say.ts';
import { delegatorOf, isAdmin, openTasks, tasksOf, type Standing } from './access.ts';
import { taskActions } from './allowed.ts';
import type { Act } from './commands.ts';
import { isAmong } from './people.ts';
import { invalid, notAllowed, Refused, wrongState } from './refusals.ts';
import type { HistoryEntry, Order, Status, Task } from './types.ts';

const TAKES_TASK: HistoryEntry['action'][] = [
  'approve',
  'reject',
  'return',
  'resubmit',
  'transfer',
  'claim',
  'addSigner',
];

const ENDINGS: Record<Status, string> = {
  open: '进行中',
  completed: '已完成',
  rejected: '已拒绝',
  withdrawn: '已撤回',
  terminated: '已终止',
};

export function inStatus({ status }: Pick<Order, 'status'>): Refused {
  return wrongState(plainly(`This order is ${status}.`, `该工单${ENDINGS[status]}。`));
}

/** Why the actor has no task: someone was quicker, the order is over, or it never was theirs. */
function noTask(order: Order, { actor, task }: Act): Refused {
  const theirSteps = order.audience.filter((part) => isAmong(actor, part.candidates)).map((part) => part.node);
  const by = order.history.findLast(
    (entry) => TAKES_TASK.includes(entry.action) && theirSteps.includes(entry.node) && (!task || entry.task === task),
  );
  if (by) {
    const message = plainly(`${by.actor} has already acted on this step (${by.action}).`, `${by.actor} 已处理该步骤。`);
    return new Refused({ code: 'already-handled', message, by });
  }
  if (order.status !== 'open') return inStatus(order);
  const wasCancelled = order.history.some(
    (entry) => entry.action === 'cancel' && isAmong(actor, entry.candidates ?? []) && (!task || entry.task === task),
  );
  if (wasCancelled) return wrongState(plainly('Your task was cancelled.', '您的任务已被取消。'));
  return notAllowed('You have no open task in this order.', '您在该工单中没有待办任务。');
}

/** The tasks that an action could mean, the likeliest first. */
export function tasksMeant(standing: Standing, { action, task: id }: Pick<Act, 'action' | 'task'>): Task[] {
  const { order, actor } = standing;
  const held = tasksOf(order, actor);
  const own = held.filter((task) => !delegatorOf(actor, task));
  const managed = action === 'transfer' && isAdmin(standing) ? openTasks(order) : [];
  if (id !== undefined) return [...held, ...managed].filter((task) => task.id === id).slice(0, 1);
  return [own, held, managed].find((tasks) => tasks.length > 0) ?? [];
}

/** The task that an action is about, provided that the actor may do this with it. */
export function chooseTask(standing: Standing & { order: Order }, act: Act): Task {
  const { action, actor } = act;
  const [task, ...others] = tasksMeant(standing, act);
  if (!task) throw noTask(standing.order, act);
  // Two seats of one step that the actor holds are alike; anything else they must tell apart.
  if (others.some((other) => other.visit !== task.visit || !isAmong(actor, other.candidates)))
    throw invalid('task', 'Several tasks are open: say which one.', '有多个待办任务，请指定其中一个。');

  const allowed = taskActions(standing, task).map((one) => one.action);
  if (allowed.includes(action) || (action === 'transfer' && isAdmin(standing))) return task;
  if (action === 'claim' && allowed.includes('approve')) return task;
  if (allowed.length === 1 && allowed[0] === 'claim')
    throw new Refused({ code: 'must-claim', message: plainly('Claim this task first.', '请先认领该任务。') });
  throw wrongState(plainly(`This step does not allow "${action}" now.`, `该步骤当前不允许“${action}”操作。`));
}
