import { endsAll } from '../process/graph.ts';
import { plainly } from '../say.ts';
import { openTasks, type Standing } from './access.ts';
import { isEntitled, mayResubmitWithdrawn, urgeWaitMs } from './allowed.ts';
import { chooseTask, inStatus } from './choose-task.ts';
import type { Act } from './commands.ts';
import { end } from './ending.ts';
import { beginVisit, finishStep, goBack, openStep } from './flow.ts';
import { userKey } from './people.ts';
import { invalid, notAllowed, Refused, wrongState } from './refusals.ts';
import type { Run } from './run.ts';
import * as onTask from './task-actions.ts';
import { isHuman, pastOf } from './trail.ts';
import type { Order } from './types.ts';

const TASK_ACTIONS = {
  approve: onTask.approve,
  resubmit: onTask.approve,
  reject: onTask.reject,
  return: onTask.sendBack,
  transfer: onTask.transfer,
  addSigner: onTask.addSigner,
  claim: onTask.claim,
  release: onTask.release,
};

const SAVES_VALUES: Act['action'][] = ['approve', 'reject', 'return', 'resubmit', 'addSigner'];

/** Where the order is, for an entry that belongs to no task. */
export function whereIs({ order, graph }: Run): string {
  return order.steps[0]?.node ?? order.trail.at(-1)?.node ?? graph.start;
}

/** Sends the order off from the start, as if for the first time. */
export function leaveStart(run: Run, outcome: string): void {
  Object.assign(run.order, { trail: [], waiting: [], stopped: [] });
  const step = openStep(run, beginVisit(run, run.graph.start, []));
  delete run.cause?.next;
  finishStep(run, step, outcome);
}

function markOpen({ order }: Run): void {
  order.status = 'open';
  delete order.closedAt;
}

function resubmitWithdrawn(run: Run, { outcome: wanted, data, comment, files }: Act): void {
  const node = run.graph.start;
  const outcome = onTask.chooseOutcome(run, node, wanted);
  const changes = onTask.saveValues(run, node, data);
  run.record({ action: 'resubmit', node, changes, comment, files, ...(outcome !== 'approve' && { outcome }) });
  markOpen(run);
  leaveStart(run, outcome);
}

/** Opens the steps that the ending cut short and, if the order reached an end, the last human step before it. */
function reopen(run: Run): void {
  const { order, graph } = run;
  markOpen(run);
  const last = order.trail.at(-1);
  const reachedEnd = last && (order.stopped.length === 0 || endsAll(graph.node(last.node)));
  const human = reachedEnd && pastOf(order.trail, last.id).find(({ node }) => isHuman(graph, node));
  if (human) goBack(run, human);
  for (let [visit] = order.stopped; visit !== undefined; [visit] = order.stopped) goBack(run, run.visit(visit));
}

function urge(run: Run, comment: string | undefined): void {
  const wait = urgeWaitMs(run.order, run.context.now);
  if (wait > 0) {
    const minutes = Math.ceil(wait / 60_000);
    const message = plainly(
      `Its handlers were just urged. Wait ${minutes} min.`,
      `刚刚已催办，请 ${minutes} 分钟后再试。`,
    );
    throw new Refused({ code: 'too-fast', message, retryAfter: Math.ceil(wait / 1000) });
  }
  const handlers = openTasks(run.order).flatMap((task) => task.candidates);
  if (handlers.length === 0)
    throw wrongState(plainly('The order is not waiting for anyone.', '该工单当前没有处理人。'));
  run.order.urgedAt = run.now;
  run.notify('urged', handlers, { comment });
}

export function act(run: Run, command: Act): void {
  const { action, actor, comment, files } = command;
  const { order } = run;
  const standing: Standing & { order: Order } = { process: run.process, order, actor, directory: run.directory };
  if (!SAVES_VALUES.includes(action) && Object.keys(command.data ?? {}).length > 0)
    throw invalid('data', `"${action}" changes no values.`, `“${action}”操作不能修改表单。`);
  run.relate([userKey(actor.username)]);
  if (action === 'resubmit' && command.title) order.title = command.title;
  if (action === 'resubmit' && mayResubmitWithdrawn(standing)) return resubmitWithdrawn(run, command);

  switch (action) {
    case 'comment': {
      if (!comment && !files) throw invalid('comment', 'Write a comment, or attach a file.', '请填写评论或添加附件。');
      run.record({ action, node: whereIs(run), comment, files });
      const handlers = openTasks(order).flatMap((task) => task.candidates);
      return run.notify('commented', [userKey(order.creator), ...handlers], { comment });
    }
    case 'withdraw':
    case 'terminate':
    case 'reopen':
    case 'urge':
      if (!isEntitled(standing, action))
        throw notAllowed(`You may not ${action} this order.`, '您无权对该工单执行此操作。');
      if ((order.status === 'open') === (action === 'reopen')) throw inStatus(order);
      run.record({ action, node: whereIs(run), comment, files });
      if (action === 'reopen') return reopen(run);
      if (action === 'urge') return urge(run, comment);
      return end(run, action === 'withdraw' ? 'withdrawn' : 'terminated');
    default: {
      const task = chooseTask(standing, command);
      const step = run.stepOf(task);
      if (!step) throw new Error(`Task ${task.id} of order ${order.id} has no step.`);
      // An administrator who passes on someone else's task takes no part in its step.
      if (action !== 'transfer') run.admit(task.node, [userKey(actor.username)]);
      return TASK_ACTIONS[action](run, { ...command, task, step });
    }
  }
}
