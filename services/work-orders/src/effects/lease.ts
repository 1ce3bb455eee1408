import { randomUUID } from 'node:crypto';
import type { Effect } from '@orrery/workflow';
import { orders, type PendingEffect, type StoredOrder } from '../orders/model.ts';
import { together } from '../records/together.ts';

export const LEASE_MS = 6000;
const LONGEST_PAUSE_MS = 600_000;

/** Losing one of these writes only makes an effect run again. */
const LIGHTLY = { writeConcern: { w: 1, journal: false } };

/** Effects of one order that this instance holds. */
export interface Lease {
  order: string;
  held: PendingEffect[];
  /** The order as the change that caused them left it, if this instance made that change. */
  state?: StoredOrder;
}

const inMs = (ms: number) => new Date(Date.now() + ms);

/** Nearly every change has a notification, so it is stored already leased to its writer, which saves a write and a read. */
export const isLeasedAtOnce = (kind: Effect['kind']) => kind === 'notification';

export function pending(effects: Effect[]): PendingEffect[] {
  const createdAt = new Date();
  return effects.map((effect) => {
    const { id, kind } = effect;
    return { id, kind, effect, createdAt, runAt: isLeasedAtOnce(kind) ? inMs(LEASE_MS) : createdAt, failures: 0 };
  });
}

/**
 * Leases all of one order's due effects of a kind, so that they run in the order in which they arose. This write is a
 * durable one: once it is acknowledged, no failover can undo the change that caused them.
 */
export async function takeLease(kind: Effect['kind']): Promise<Lease | undefined> {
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
  return found ? { order: found._id, held: found.effects.filter(({ lease }) => lease === token) } : undefined;
}

export async function renew({ order, held }: Lease): Promise<void> {
  // One that has failed since has a time of its own.
  const arrayFilters = [{ $or: held.map(({ id, failures }) => ({ 'mine.id': id, 'mine.failures': failures })) }];
  const later = { $set: { 'effects.$[mine].runAt': inMs(LEASE_MS) } };
  await orders().updateOne({ _id: order }, later, { ...LIGHTLY, arrayFilters });
}

export async function markFailed(order: string, { id, failures }: PendingEffect): Promise<void> {
  const runAt = inMs(Math.min(1000 * 2 ** failures, LONGEST_PAUSE_MS));
  const retry = { 'effects.$.runAt': runAt, 'effects.$.failures': failures + 1, 'effects.$.lease': '' };
  await orders().updateOne({ _id: order, 'effects.id': id }, { $set: retry }, LIGHTLY);
}

export const markDone = together((done: { order: string; id: string }[]) =>
  orders().updateMany(
    { _id: { $in: done.map(({ order }) => order) } },
    { $pull: { effects: { id: { $in: done.map(({ id }) => id) } } } },
    LIGHTLY,
  ),
);
