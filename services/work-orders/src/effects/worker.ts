import { randomUUID } from 'node:crypto';
import { repeat } from '@orrery/service-kit';
import type { Effect } from '@orrery/workflow';
import type { Engine } from '../engine.ts';
import { orders, type PendingEffect } from '../orders/model.ts';

export interface EffectRun {
  /** The id of the order that caused it. */
  order: string;
  createdAt: Date;
  /** 1 the first time. A run that a crash cut short is not counted. */
  attempt: number;
  /** Fires when the service stops. The effect is then run again later. */
  signal: AbortSignal;
}

/**
 * Runs an effect at least once, so it must bear running twice under one `effect.id`. If it throws, it is tried again
 * after 1 s, 2 s, 4 s and so on up to 10 minutes, for ever: to give up, record the failure and return.
 */
export type EffectHandler<Kind extends Effect['kind']> = (
  effect: Extract<Effect, { kind: Kind }>,
  run: EffectRun,
) => Promise<void>;

/** An effect whose kind has no handler stays pending. */
export type EffectHandlers = { [Kind in Effect['kind']]?: EffectHandler<Kind> };

const LEASE_MS = 6000;
const POLL_MS = 500;
const LONGEST_PAUSE_MS = 600_000;
/** For each kind, so that hooks which hang hold up no notification. */
const ORDERS_AT_ONCE = 16;

/** Losing one of these writes only makes an effect run again. */
const LIGHTLY = { writeConcern: { w: 1, journal: false } };

const inMs = (ms: number) => new Date(Date.now() + ms);

/**
 * Leases all of one order's due effects of a kind, so that they run in the order in which they arose. This write is a
 * durable one: once it is acknowledged, no failover can undo the change that caused them.
 */
async function lease(kind: Effect['kind']) {
  const token = randomUUID();
  const now = new Date();
  const found = await orders().findOneAndUpdate(
    { effects: { $elemMatch: { kind, runAt: { $lte: now } } } },
    { $set: { 'effects.$[due].runAt': inMs(LEASE_MS), 'effects.$[due].lease': token } },
    {
      arrayFilters: [{ 'due.kind': kind, 'due.runAt': { $lte: now } }],
      projection: { effects: 1 },
      returnDocument: 'after',
    },
  );
  return found && { order: found._id, token, held: found.effects.filter((pending) => pending.lease === token) };
}

function startLane(
  engine: Engine,
  kind: Effect['kind'],
  handle: (effect: Effect, run: EffectRun) => Promise<void>,
): void {
  const { log } = engine.context;
  const stopping = new AbortController();
  const running = new Set<Promise<void>>();

  async function runOne(order: string, { id, effect, createdAt, failures }: PendingEffect): Promise<void> {
    try {
      await handle(effect, { order, createdAt, attempt: failures + 1, signal: stopping.signal });
    } catch (error) {
      if (stopping.signal.aborted) return;
      log.warn({ err: error, effect: id }, `a ${kind} effect failed, and will be tried again`);
      const runAt = inMs(Math.min(1000 * 2 ** failures, LONGEST_PAUSE_MS));
      const retry = { 'effects.$.runAt': runAt, 'effects.$.failures': failures + 1, 'effects.$.lease': '' };
      await orders().updateOne({ _id: order, 'effects.id': id }, { $set: retry }, LIGHTLY);
      return;
    }
    await orders().updateOne({ _id: order }, { $pull: { effects: { id } } }, LIGHTLY);
  }

  async function runAll({ order, token, held }: NonNullable<Awaited<ReturnType<typeof lease>>>): Promise<void> {
    const mine = { ...LIGHTLY, arrayFilters: [{ 'mine.lease': token }] };
    const renew = () => orders().updateOne({ _id: order }, { $set: { 'effects.$[mine].runAt': inMs(LEASE_MS) } }, mine);
    const renewal = setInterval(() => void renew().catch(() => undefined), LEASE_MS / 4);
    try {
      for (const pending of held) if (!stopping.signal.aborted) await runOne(order, pending);
    } catch (error) {
      log.warn({ err: error, order }, 'effects could not be marked, and will run again');
    } finally {
      clearInterval(renewal);
    }
  }

  const lane = repeat(`Leasing ${kind} effects`, POLL_MS, log, async () => {
    while (!stopping.signal.aborted) {
      if (running.size >= ORDERS_AT_ONCE) await Promise.race(running);
      const leased = await lease(kind);
      if (!leased) return;
      const run: Promise<void> = runAll(leased).finally(() => running.delete(run));
      running.add(run);
    }
  });

  engine.changes.on('order', ({ effects }) => {
    if (effects.some((effect) => effect.kind === kind)) lane.wake();
  });
  engine.context.onStop(async () => {
    stopping.abort();
    await lane.stop();
    await Promise.all(running);
  });
}

export function startEffectWorker(engine: Engine, handlers: EffectHandlers): void {
  for (const [kind, handler] of Object.entries(handlers))
    startLane(engine, kind as Effect['kind'], handler as (effect: Effect, run: EffectRun) => Promise<void>);
}
