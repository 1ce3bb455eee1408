import type { mongo } from 'mongoose';
import type { Count } from '../orders/model.ts';
import { collection } from '../records/collection.ts';
import { countOrder, plus, tallies, type Counted, type Packed } from './tally.ts';

export const EVERY_DEPARTMENT = '*';

interface Total {
  /** Its department and period, as `sales 2026-03-01` or `* open`. */
  _id: string;
  /** The number of the last batch that was added to it. */
  batch: number;
  tally: string;
}

export const totals = collection<Total>('stats_totals');

export const totalId = (department: string, period: string) => `${department} ${period}`;

/** What is read in order to be written back must not be something that a failover can still undo. */
export const SETTLED = { readConcern: { level: 'majority' } } as const;

export type Differences = [total: string, difference: Packed][];

/** What these orders add to each total, beyond what has been counted of them. */
export function differencesOf(orders: (Counted & { counted?: Count })[]): Differences {
  const [all, tallyOf] = tallies();
  for (const order of orders) {
    for (const department of [EVERY_DEPARTMENT, ...(order.department ? [order.department] : [])])
      countOrder(order, (period) => tallyOf(totalId(department, period)), order.counted);
  }
  return [...all].map(([id, tally]): Differences[number] => [id, tally.pack()]).filter(([, { length }]) => length > 0);
}

/** Adds a batch to those totals that lack it, so any number of instances may do so, at once or long afterwards. */
export async function addToTotals(batch: number, differences: Differences): Promise<void> {
  const found = totals().find({ _id: { $in: differences.map(([id]) => id) } }, SETTLED);
  const before = new Map((await found.toArray()).map((total) => [total._id, total]));
  const writes = differences.flatMap(([_id, difference]): mongo.AnyBulkWriteOperation<Total> | [] => {
    const total = before.get(_id);
    if (total && total.batch >= batch) return [];
    const sum = { batch, tally: JSON.stringify(plus(JSON.parse(total?.tally ?? '[]') as Packed, difference)) };
    return total
      ? { updateOne: { filter: { _id, batch: total.batch }, update: { $set: sum } } }
      : { updateOne: { filter: { _id }, update: { $setOnInsert: sum }, upsert: true } };
  });
  if (writes.length > 0) await totals().bulkWrite(writes, { ordered: false });
}
