import { repeat } from '@orrery/service-kit';
import type { Effect } from '@orrery/workflow';
import type { Engine } from '../engine.ts';
import type { PendingEffect, StoredOrder } from '../orders/model.ts';
import { isLeasedAtOnce, LEASE_MS, markDone, markFailed, renew, takeLease, type Lease } from './lease.ts';

export interface EffectRun {
  /** The id of the order that caused it. */
  order: string;
  /** That order, if this instance has only just changed it. */
  state?: StoredOrder;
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

const POLL_MS = 500;
/** Counted for each kind, so that hooks which hang hold up no notification. */
const ORDERS_AT_ONCE: Record<Effect['kind'], number> = { hook: 16, subprocess: 16, notification: 500 };
/** Effects that start together share their reads and writes. */
const GATHER_MS = 50;

function startLane(
  engine: Engine,
  kind: Effect['kind'],
  handle: (effect: Effect, run: EffectRun) => Promise<void>,
): void {
  const { log } = engine.context;
  const stopping = new AbortController();
  const { signal } = stopping;
  const running = new Set<Promise<void>>();
  const gathered: Lease[] = [];

  async function runOne({ order, state }: Lease, pending: PendingEffect): Promise<void> {
    const { id, effect, createdAt, failures } = pending;
    try {
      await handle(effect, { order, state, createdAt, attempt: failures + 1, signal });
    } catch (error) {
      if (signal.aborted) return;
      log.warn({ err: error, effect: id }, `a ${kind} effect failed, and will be tried again`);
      return markFailed(order, pending);
    }
    await markDone({ order, id });
  }

  async function runAll(lease: Lease): Promise<void> {
    const renewal = setInterval(() => void renew(lease).catch(() => undefined), LEASE_MS / 4);
    try {
      for (const pending of lease.held) if (!signal.aborted) await runOne(lease, pending);
    } catch (error) {
      log.warn({ err: error, order: lease.order }, 'effects could not be marked, and will run again');
    } finally {
      clearInterval(renewal);
    }
  }

  function start(lease: Lease): void {
    const run: Promise<void> = runAll(lease).finally(() => running.delete(run));
    running.add(run);
  }

  const lane = repeat(`Leasing ${kind} effects`, POLL_MS, log, async () => {
    while (!signal.aborted) {
      if (running.size >= ORDERS_AT_ONCE[kind]) await Promise.race(running);
      const lease = await takeLease(kind);
      if (!lease) return;
      start(lease);
    }
  });

  engine.changes.on('order', ({ order, effects }) => {
    const held = effects.filter((effect) => effect.kind === kind);
    if (held.length === 0) return;
    if (!isLeasedAtOnce(kind)) return lane.wake();
    // Those for which there is no room are found again when their lease has run out.
    if (running.size + gathered.length >= ORDERS_AT_ONCE[kind]) return;
    if (gathered.length === 0) setTimeout(() => gathered.splice(0).forEach(start), GATHER_MS);
    gathered.push({ order: order.id, held, state: order });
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
