import { say, unavailable } from '@orrery/service-kit';
import { transition, type Command, type Process } from '@orrery/workflow';
import { pending } from '../effects/lease.ts';
import type { Engine } from '../engine.ts';
import { attachFiles } from '../files/store.ts';
import { contextFor, type Input, type LoadedContext } from './context.ts';
import { answerToKeep, firstResult, type Repeatable } from './idempotency.ts';
import type { StoredOrder } from './model.ts';
import { accepted } from './refusals.ts';
import { confirmed, loadOrder, swapOrder } from './store.ts';

/** What to do to an order as it now stands. It may throw a refusal, and is asked again if someone else was quicker. */
export type Plan = (order: StoredOrder, process: Process) => Promise<{ command: Command; context: LoadedContext }>;

const PATIENCE_MS = 20_000;

/** The retries waiting for each contended order. Taking turns, n simultaneous actions cost 2n tries rather than n². */
const queues = new Map<string, Promise<unknown>>();

async function inTurn<Value>(id: string, work: () => Promise<Value>): Promise<Value> {
  const turn = (queues.get(id) ?? Promise.resolve()).then(work, work);
  queues.set(id, turn);
  try {
    return await turn;
  } finally {
    if (queues.get(id) === turn) queues.delete(id);
  }
}

/** Loads an order, calls `transition`, and stores the result: one read and one conditional write. */
export async function changeOrder(engine: Engine, id: string, plan: Plan, repeat?: Repeatable): Promise<StoredOrder> {
  async function attempt(): Promise<StoredOrder | undefined> {
    const before = await loadOrder(id);
    const first = await firstResult(before, repeat);
    if (first) return first;
    const process = await engine.versions.get(before.process);
    const { command, context } = await plan(before, process);
    const next = accepted(transition(process, before, command, context), context.directory);
    if (next.events.length === 0) return confirmed(before);

    const { closedAt: _closedAt, ...kept } = before;
    const requests = repeat ? [...before.requests, repeat] : before.requests;
    const order = { ...kept, ...next.order, requests, revision: before.revision + 1 };
    await attachFiles(id, [...context.files.keys()]);
    const effects = pending(next.effects);
    if (!(await swapOrder(before, order, effects, repeat && answerToKeep(repeat, order)))) return undefined;
    engine.changes.emit('order', { before, order, effects });
    return order;
  }

  const giveUpAt = Date.now() + PATIENCE_MS;
  return (
    (await attempt()) ??
    inTurn(id, async () => {
      while (Date.now() < giveUpAt) {
        const order = await attempt();
        if (order) return order;
      }
      throw unavailable(say('Too many people are changing this order. Try again.', '该工单正被多人同时修改，请重试。'));
    })
  );
}

/** Sends a command that needs no permission: `hookDone`, say, or a comment whose sender the caller has checked. */
export function sendCommand(engine: Engine, id: string, command: Command, input: Input = {}, repeat?: Repeatable) {
  const data = 'data' in command ? command.data : undefined;
  const plan: Plan = async (_order, process) => ({
    command,
    context: await contextFor(engine, process, { data, ...input }),
  });
  return changeOrder(engine, id, plan, repeat);
}
