import { randomUUID } from 'node:crypto';
import { isDuplicateKey } from '@orrery/service-kit';
import { INDEXES, orders, positionAt } from '../orders/model.ts';
import { collection } from '../records/collection.ts';
import { COUNTED, countOrder, DAY_MS, tallies, Tally, type Counted, type Packed } from './tally.ts';

export const EVERY_DEPARTMENT = '*';

/** What the orders made on one day add to one total. `_id` is that day and the total's. */
interface Share {
  _id: string;
  cohort: string;
  total: string;
  tally: string;
  unmerged?: true;
}

const shares = collection<Share>('stats_shares', [
  [{ cohort: 1 }],
  [{ total: 1 }],
  [{ unmerged: 1 }, { sparse: true }],
]);

/** By department and period, as `sales 2026-03-01` or `* open`. */
export const totals = collection<{ _id: string; tally: string }>('stats_totals');

const locks = collection<{ _id: string; owner: string; until: Date }>('locks');
const LEASE_MS = 15_000;
const EMPTY = '[]';

export const totalId = (department: string, period: string) => `${department} ${period}`;

/** Counting a day's orders afresh, rather than adding each change, makes a crash or a second run harmless. */
async function recountCohort(cohort: string): Promise<void> {
  const first = positionAt(cohort);
  const made = { tags: 'all', rank: { $in: [0, 1, 2] }, position: { $gte: first, $lt: first + DAY_MS * 1000 } };
  const options = { projection: { ...COUNTED, uncounted: 1 }, hint: INDEXES.tags };
  const [counted, tallyOf] = tallies();
  const changed: { _id: string; revision: number }[] = [];
  for await (const order of orders().find<Counted & { _id: string; uncounted?: string }>(made, options)) {
    for (const department of [EVERY_DEPARTMENT, ...(order.department ? [order.department] : [])])
      countOrder(order, (period) => tallyOf(totalId(department, period)));
    if (order.uncounted) changed.push({ _id: order._id, revision: order.revision });
  }

  const before = new Map((await shares().find({ cohort }).toArray()).map(({ total, tally }) => [total, tally]));
  const writes = [...new Set([...before.keys(), ...counted.keys()])].flatMap((total) => {
    const tally = JSON.stringify(counted.get(total)?.pack() ?? []);
    const replacement = { cohort, total, tally, unmerged: true as const };
    return tally === before.get(total)
      ? []
      : { replaceOne: { filter: { _id: `${cohort} ${total}` }, replacement, upsert: true } };
  });
  if (writes.length > 0) await shares().bulkWrite(writes);
  // An order that has changed since it was read keeps its mark.
  const unmarks = changed.map((filter) => ({
    updateOne: { filter, update: { $unset: { uncounted: true as const } } },
  }));
  if (unmarks.length > 0) await orders().bulkWrite(unmarks, { ordered: false });
}

async function mergeTotals(ids: string[]): Promise<void> {
  const [sums, sumOf] = tallies();
  for await (const { total, tally } of shares().find({ total: { $in: ids } }))
    sumOf(total).merge(JSON.parse(tally) as Packed);
  await totals().bulkWrite(
    ids.map((_id) => {
      const replacement = { tally: JSON.stringify((sums.get(_id) ?? new Tally()).pack()) };
      return { replaceOne: { filter: { _id }, replacement, upsert: true } };
    }),
  );
  await shares().deleteMany({ total: { $in: ids }, tally: EMPTY });
  await shares().updateMany({ total: { $in: ids }, unmerged: true }, { $unset: { unmerged: true } });
}

/** Runs the work unless another instance is at it, and says which. */
async function alone(work: () => Promise<void>): Promise<boolean> {
  const mine = { _id: 'stats', owner: randomUUID() };
  const lease = () => ({ $set: { owner: mine.owner, until: new Date(Date.now() + LEASE_MS) } });
  try {
    await locks().updateOne({ _id: mine._id, until: { $lt: new Date() } }, lease(), { upsert: true });
  } catch (error) {
    if (isDuplicateKey(error)) return false;
    throw error;
  }
  const renewal = setInterval(
    () =>
      void locks()
        .updateOne(mine, lease())
        .catch(() => undefined),
    LEASE_MS / 3,
  );
  try {
    await work();
    return true;
  } finally {
    clearInterval(renewal);
    await locks().deleteOne(mine);
  }
}

/** Brings the totals up to the orders as they are now, and says whether it could. */
export async function recount(isStopping: () => boolean): Promise<boolean> {
  const cohorts = await orders().distinct('uncounted', { uncounted: { $gt: '' } });
  if (cohorts.length === 0 && !(await shares().findOne({ unmerged: true }))) return true;
  return alone(async () => {
    const days = cohorts.filter((cohort) => cohort !== undefined);
    while (days.length > 0 && !isStopping()) await Promise.all(days.splice(-4).map(recountCohort));
    const stale = await shares().distinct('total', { unmerged: true });
    while (stale.length > 0 && !isStopping()) await mergeTotals(stale.splice(0, 100));
  });
}
