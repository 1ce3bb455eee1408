import { defaultValues, valueFields } from '../form/fields.ts';
import { fillForm } from '../form/fill.ts';
import type { Field, Values } from '../form/types.ts';
import { LIMITS } from '../limits.ts';
import type { Process } from '../process/types.ts';
import { plainly } from '../say.ts';
import { openTasks } from './access.ts';
import { act, leaveStart, whereIs } from './act.ts';
import { fullness } from './allowed.ts';
import type { Command, Result, Submission, Transition } from './commands.ts';
import { end } from './ending.ts';
import { advance } from './flow.ts';
import { userKey } from './people.ts';
import { Refused } from './refusals.ts';
import { Run, withoutUndefined } from './run.ts';
import { childDone, handOver, hookDone, rescue, tick } from './system.ts';
import { chooseOutcome, saveValues } from './task-actions.ts';
import type { Candidate, Context, Order } from './types.ts';

/** Timers and hooks go on past the history's limit, so that nothing is lost, but not without end. */
const HARD_FULLNESS = 2;

function apply(run: Run, command: Command): void {
  switch (command.type) {
    case 'act':
      return act(run, command);
    case 'tick':
      return tick(run);
    case 'rescue':
      return rescue(run);
    case 'handOver':
      return handOver(run, command);
    case 'hookDone':
      return hookDone(run, command);
    case 'childDone':
      return childDone(run, command);
    case 'stop':
      if (run.order.status !== 'open') return;
      run.record({ action: 'terminate', node: whereIs(run), outcome: 'parent-cancelled' });
      return end(run, 'terminated');
  }
}

/** Tells those whose tasks have come or gone. Doing it last spares anyone whose task did both on the way. */
function announceTasks(run: Run, before: Order): void {
  const known = new Map(openTasks(before).map((task) => [task.id, task.candidates]));
  const cancelled = run.events.filter(({ action, task = '' }) => action === 'cancel' && known.has(task));
  run.notify(
    'cancelled',
    cancelled.flatMap(({ candidates = [] }) => candidates),
  );

  const fresh = new Map<string, Candidate[]>();
  for (const { id, node, candidates } of openTasks(run.order)) {
    const had = known.get(id);
    const added = candidates.filter((one) => !had || (!had.includes(one) && one !== userKey(run.actor)));
    fresh.set(node, [...(fresh.get(node) ?? []), ...added]);
  }
  for (const [node, to] of fresh) run.notify('assigned', to, { node, comment: run.cause?.comment });
}

function finish(run: Run, before: Order): Transition {
  const { order, events, effects } = run;
  announceTasks(run, before);
  order.updatedAt = run.now;
  order.history = [...order.history, ...events];
  order.historySize += JSON.stringify(events).length;
  return { order, events, effects };
}

function refusing(work: () => Transition): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refused) return { refusal: error.refusal };
    throw error;
  }
}

/** What a command does to an order, or why it is refused. Neither argument is changed. */
export function transition(process: Process, order: Order, command: Command, context: Context): Result {
  return refusing(() => {
    const run = new Run(process, order, context, 'actor' in command ? command.actor.username : undefined);
    apply(run, command);
    if (run.events.length === 0) return { order, events: [], effects: [] };
    advance(run);
    // A task that was set aside may come back to someone who has left meanwhile.
    rescue(run);

    const used = fullness(order, order.history.length);
    const endsIt = order.status === 'open' && run.order.status !== 'open';
    if (command.type === 'act' && used >= 1 && !endsIt) {
      const message = plainly(
        `This order's history is full (${LIMITS.history} entries, or ${LIMITS.historySize} characters). It can only be ended.`,
        `该工单的历史记录已满（${LIMITS.history} 条或 ${LIMITS.historySize} 个字符），只能结束。`,
      );
      throw new Refused({ code: 'history-full', message });
    }
    if (used >= HARD_FULLNESS && run.order.status === 'open') {
      run.note({ action: 'terminate', node: whereIs(run), outcome: 'history-full' });
      end(run, 'terminated');
    }
    return finish(run, order);
  });
}

/** The form's defaults as they are stored. One that has gone stale, such as a user who has left, is dropped. */
function initialValues({ form }: Process, { lookups = { matches: () => true } }: Context): Values {
  const { matches, cleanHtml, isUser, isDepartment } = lookups;
  const options = { partial: true, lookups: { matches, cleanHtml, isUser, isDepartment } };
  const read = (field: Field) => fillForm([{ ...field, showWhen: undefined }], defaultValues([field]), options).values;
  return Object.fromEntries(valueFields(form.fields).flatMap((field) => Object.entries(read(field))));
}

export function blankOrder(process: Process, submission: Submission, context: Context): Order {
  const { id, title, priority = 'normal', actor, parent } = submission;
  const at = context.now.toISOString();
  return withoutUndefined({
    id,
    title,
    priority,
    parent,
    status: 'open',
    creator: actor.username,
    department: actor.department,
    createdAt: at,
    updatedAt: at,
    counter: 0,
    historySize: 0,
    data: initialValues(process, context),
    trail: [],
    waiting: [],
    steps: [],
    tasks: [],
    stopped: [],
    audience: [],
    related: [],
    timings: [],
    history: [],
  });
}

/** Makes an order and takes it to its first steps. The caller has made sure that the actor may start the process. */
export function submit(process: Process, submission: Submission, context: Context): Result {
  return refusing(() => {
    const blank = blankOrder(process, submission, context);
    const run = new Run(process, blank, context, submission.actor.username);
    const node = run.graph.start;
    const outcome = chooseOutcome(run, node, submission.outcome);
    saveValues(run, node, submission.data, { mapped: submission.parent !== undefined });
    run.admit(node, [userKey(run.actor)]);
    run.record({ action: 'submit', node, files: submission.files, ...(outcome !== 'approve' && { outcome }) });
    leaveStart(run, outcome);
    advance(run);
    return finish(run, blank);
  });
}
