import type { ValueError, Values } from '../form/types.ts';
import { outcomeOf } from '../process/graph.ts';
import { outcomesAt } from '../process/outcomes.ts';
import type { Process } from '../process/types.ts';
import { leaveStart } from './act.ts';
import { advance, finishStep } from './flow.ts';
import { living, membersOf } from './people.ts';
import { Run, withoutUndefined } from './run.ts';
import { fallbackAt } from './tasks.ts';
import { pathOf } from './trail.ts';
import { blankOrder } from './transition.ts';
import type { Actor, Candidate, Context, Status, Step } from './types.ts';

export interface SimulatedStep {
  node: string;
  candidates: Candidate[];
  /** The usernames behind the candidates. */
  people: string[];
  /** An assignee is nobody, so the fallback stands in. */
  fallback: boolean;
  /** Its handler approved the step before, and would not be asked again. */
  skipped: boolean;
  dueAt?: string;
}

export interface Simulation {
  /** The steps that people decide, in the order in which they open. */
  steps: SimulatedStep[];
  /** The route: node ids, and edges by their place in the file. */
  nodes: string[];
  edges: number[];
  /** `open` if the route goes round in a loop. */
  status: Status;
  /** Values that were refused, and so left out. */
  errors: ValueError[];
}

export interface Sample {
  creator: Actor;
  data?: Values;
  /** The outcome to take at a node. Elsewhere everyone approves. */
  outcomes?: Record<string, string>;
}

function describe(run: Run, step: Step): SimulatedStep {
  const tasks = run.order.tasks.filter((task) => task.visit === step.visit);
  const queued = (step.seats?.queue ?? []).map((seat) => living(seat, run.directory));
  const later = queued.flatMap((seat) => (seat.length > 0 ? seat : fallbackAt(run, step.node)));
  const candidates = [...new Set([...tasks.flatMap((task) => task.candidates), ...later])];
  const fellBack = run.events.some(({ action, task }) => action === 'fallback' && tasks.some(({ id }) => id === task));
  return withoutUndefined({
    node: step.node,
    candidates,
    people: [...new Set(candidates.flatMap((candidate) => membersOf(candidate, run.directory)))],
    fallback: fellBack || queued.some((seat) => seat.length === 0),
    skipped: false,
    dueAt: step.dueAt,
  });
}

/** The route and the people of an order that nobody holds up, found by the engine's own moves. The process must be sound. */
export function simulate(
  process: Process,
  { creator, data = {}, outcomes = {} }: Sample,
  context: Context,
): Simulation {
  const blank = blankOrder(process, { id: 'sample', title: '', actor: creator }, context);
  const run = new Run(process, blank, context, creator.username);
  const { order, graph } = run;
  const { errors } = run.fill(data, { partial: true });
  const isGood = ([key]: [string, unknown]) => !errors.some(({ path }) => `${path}.`.startsWith(`data.${key}.`));
  if (errors.length > 0) run.fill(Object.fromEntries(Object.entries(data).filter(isGood)), { partial: true });

  // Each outcome is tried once, so that a loop is left if it can be.
  const tried = new Set<string>();
  const pick = (node: string) => {
    const links = graph.leaving(node);
    const possible = [...links.map(outcomeOf), ...(graph.node(node).type === 'task' ? ['reject'] : [])];
    const onward = outcomesAt(graph, node).filter(
      ({ name }) => name !== 'error' && !links.some((link) => link.on === name && link.returns),
    );
    const outcome = [outcomes[node], 'approve', ...onward.map(({ name }) => name)].find(
      (one) => one !== undefined && possible.includes(one) && !tried.has(`${node}\n${one}`),
    );
    tried.add(`${node}\n${outcome}`);
    return outcome;
  };

  const steps: SimulatedStep[] = [];
  let read = 0;
  leaveStart(run, pick(graph.start) ?? 'approve');
  for (;;) {
    advance(run);
    for (const { action, node, task, onBehalfOf = '' } of run.events.slice(read)) {
      if (action === 'skip' && task && !order.steps.some((open) => open.node === node))
        steps.push({ node, candidates: [`user:${onBehalfOf}`], people: [onBehalfOf], fallback: false, skipped: true });
    }
    read = run.events.length;
    const [step] = order.steps;
    const outcome = step && pick(step.node);
    if (!step || !outcome) break;

    if (step.seats) {
      const described = describe(run, step);
      steps.push(described);
      // Of several who may approve, nobody can say which will.
      if (step.seats.needed === described.people.length) run.visit(step.visit).approvers = described.people;
    }
    finishStep(run, step, outcome);
  }
  return { steps, ...pathOf(order), status: order.status, errors };
}
