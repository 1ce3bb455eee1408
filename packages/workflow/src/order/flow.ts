import { holds } from '../form/conditions.ts';
import { endsAll, outcomeOf, type Link } from '../process/graph.ts';
import { isJoin, joinIsReady } from '../process/joins.ts';
import type { GatewayNode, ProcessNode, SubprocessNode } from '../process/types.ts';
import { setDeadline, setTimer } from './alarms.ts';
import { cancelStep, childIdOf, end, removeStep } from './ending.ts';
import { living, resolve, userKey } from './people.ts';
import { signForRepeatApprovers } from './repeat-approver.ts';
import { withoutUndefined, type Run } from './run.ts';
import { openSeats, seatsOf } from './tasks.ts';
import { pastOf, undoing } from './trail.ts';
import type { Arrival, Step, Visit } from './types.ts';

function sendCopies(run: Run, node: ProcessNode): void {
  const copied = living(resolve(('cc' in node && node.cc) || [], run), run.directory);
  if (copied.length === 0) return;
  run.admit(node.id, copied);
  run.relate(copied);
  run.notify('copied', copied, { node: node.id });
}

function linksOutOf(run: Run, gateway: GatewayNode): Link[] {
  const leaving = run.graph.leaving(gateway.id);
  const chosen = leaving.filter((link) => !link.default && (!link.when || holds(link.when, run.order.data)));
  if (chosen.length === 0) return leaving.filter((link) => link.default);
  return gateway.type === 'exclusive' ? chosen.slice(0, 1) : chosen;
}

function follow(run: Run, visit: Visit, link: Link): void {
  if (!link.returns) return void run.order.waiting.push({ edge: link.index, visit: visit.id });
  const target = pastOf(run.order.trail, visit.id).find(({ node }) => node === link.to);
  if (!target) throw new Error(`Order ${run.order.id} has never been at ${link.to}.`);
  goBack(run, target);
}

function startChild(run: Run, visit: number, { process = '', input = {} }: SubprocessNode): void {
  const data = withoutUndefined(
    Object.fromEntries(Object.entries(input).map(([to, from]) => [to, run.order.data[from]])),
  );
  run.emit({ kind: 'subprocess', event: 'start', child: childIdOf(run.order, visit), visit, process, data });
}

export function beginVisit(run: Run, node: string, inputs: Arrival[]): Visit {
  const visit = { id: run.nextId(), node, inputs };
  run.order.trail.push(visit);
  run.arrivedAt(node);
  run.runHooks('enter', visit);
  return visit;
}

export function openStep(run: Run, { id, node }: Visit): Step {
  const step = { visit: id, node, openedAt: run.now };
  run.order.steps.push(step);
  return step;
}

function enter(run: Run, id: string, inputs: Arrival[], { again = false } = {}): void {
  const node = run.graph.node(id);
  const visit = beginVisit(run, id, inputs);
  switch (node.type) {
    case 'exclusive':
    case 'parallel':
    case 'inclusive':
      run.runHooks('leave', visit);
      for (const link of linksOutOf(run, node)) follow(run, visit, link);
      return;
    case 'end':
      run.runHooks('leave', visit);
      sendCopies(run, node);
      if (endsAll(node)) end(run, node.result ?? 'completed');
      return;
    case 'start':
      return openSeats(run, openStep(run, visit), [[userKey(run.order.creator)]]);
    case 'task': {
      const step = openStep(run, visit);
      setDeadline(run, step, node.deadline);
      openSeats(run, step, seatsOf(run, node), node.mode);
      const outcome = again ? undefined : signForRepeatApprovers(run, step, node);
      if (outcome) finishStep(run, step, outcome);
      return;
    }
    case 'timer':
      return setTimer(run, openStep(run, visit), node);
    case 'hook':
      openStep(run, visit);
      return run.emit({
        kind: 'hook',
        hook: node.hook ?? '',
        event: 'node',
        node: id,
        visit: visit.id,
        actor: run.actor,
      });
    case 'subprocess':
      setDeadline(run, openStep(run, visit), node.deadline);
      return startChild(run, visit.id, node);
  }
}

/** Undoes a visit and all that followed from it. */
export function undo(run: Run, target: Visit): void {
  const { order } = run;
  const { undone, restored } = undoing(run.graph, order.trail, target);
  for (const step of order.steps.filter(({ visit }) => undone.has(visit))) cancelStep(run, step);
  order.waiting = [...order.waiting.filter(({ visit }) => !undone.has(visit)), ...restored];
  order.stopped = order.stopped.filter((visit) => !undone.has(visit));
  order.trail = order.trail.filter(({ id }) => !undone.has(id));
}

export function goBack(run: Run, target: Visit): void {
  undo(run, target);
  enter(run, target.node, target.inputs, { again: true });
}

/** Closes a step that has an outcome. */
export function closeStep(run: Run, step: Step, outcome: string, link?: Link): void {
  const node = run.graph.node(step.node);
  removeStep(run, step);
  if (node.type === 'task' && !run.skipped.has(node.id)) {
    const ms = run.context.now.getTime() - Date.parse(step.openedAt);
    const late = step.dueAt === undefined ? undefined : run.now >= step.dueAt;
    run.order.timings = [...run.order.timings, withoutUndefined({ node: node.id, at: run.now, ms, late })];
  }
  if (!link?.skipHooks) run.runHooks('leave', run.visit(step.visit), outcome);
  sendCopies(run, node);
}

/** Closes a step and sends its branch along the outcome's edge. Only a rejection can lack one. */
export function finishStep(run: Run, step: Step, outcome: string): void {
  const link = run.graph.leaving(step.node).find((one) => outcomeOf(one) === outcome);
  closeStep(run, step, outcome, link);
  if (link) follow(run, run.visit(step.visit), link);
  else end(run, 'rejected', [step.visit]);
}

/** Moves every branch on until it rests in a step or at a join. The proof rules out loops that would not come to rest. */
export function advance(run: Run): void {
  const { order, graph, process } = run;
  const targetOf = ({ edge }: Arrival) => process.edges[edge]?.to ?? '';
  const isReady = (join: string) =>
    joinIsReady(graph, join, {
      edges: order.waiting.map(({ edge }) => edge),
      steps: order.steps.map(({ node }) => node),
    });

  while (order.status === 'open') {
    const single = order.waiting.find((arrival) => !isJoin(graph, targetOf(arrival)));
    const next = single ?? order.waiting.find((arrival) => isReady(targetOf(arrival)));
    if (!next) break;
    const inputs = single ? [single] : order.waiting.filter((arrival) => targetOf(arrival) === targetOf(next));
    order.waiting = order.waiting.filter((arrival) => !inputs.includes(arrival));
    enter(run, targetOf(next), inputs);
  }

  if (order.status !== 'open' || order.steps.length > 0) return;
  // Refusing the whole change leaves the order where an administrator can still act on it.
  if (order.waiting.length > 0) throw new Error(`Order ${order.id} would be stranded at a join.`);
  end(run, 'completed');
}
