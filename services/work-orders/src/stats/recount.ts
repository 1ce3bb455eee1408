import { isDuplicateKey } from '@orrery/service-kit';
import { orders, type Count } from '../orders/model.ts';
import { collection } from '../records/collection.ts';
import { COUNTED, countOf, type Counted } from './tally.ts';
import { addToTotals, differencesOf, SETTLED, type Differences } from './totals.ts';

interface Work {
  differences: Differences;
  counts: [order: string, count: Count][];
}

/**
 * The one batch under way. It is written down before any of it is done, and each part of it can be done twice, so
 * whoever finds it finishes it, and no change is counted twice or never.
 */
const journal = collection<{ _id: 'batch'; number: number; work?: string }>('stats_journal');

const MOST_ORDERS = 1000;
const MOST_CHARACTERS = 4_000_000;

type Changed = Counted & { _id: string; counted?: Count };

/** As many of these orders as fit into one document. */
function workOn(changed: Changed[]): { work: string; size: number } {
  const counts = changed.map((order): Work['counts'][number] => [order._id, countOf(order)]);
  const work = JSON.stringify({ differences: differencesOf(changed), counts } satisfies Work);
  const size = changed.length;
  return work.length > MOST_CHARACTERS && size > 1 ? workOn(changed.slice(0, size / 2)) : { work, size };
}

async function markCounted(counts: Work['counts']): Promise<void> {
  const { matchedCount } = await orders().bulkWrite(
    counts.map(([_id, counted]) => ({
      updateOne: {
        filter: { _id, revision: counted.revision },
        update: { $set: { counted }, $unset: { uncounted: true } },
      },
    })),
  );
  if (matchedCount === counts.length) return;
  // An order that has changed since it was read stays `uncounted`.
  await orders().bulkWrite(
    counts.map(([_id, counted]) => ({
      updateOne: {
        filter: { _id, 'counted.revision': { $not: { $gte: counted.revision } } },
        update: { $set: { counted } },
      },
    })),
  );
}

async function finish(number: number, work: string): Promise<void> {
  const { differences, counts } = JSON.parse(work) as Work;
  await Promise.all([addToTotals(number, differences), markCounted(counts)]);
  await journal().updateOne({ _id: 'batch', number }, { $unset: { work: true } });
}

/** Says whether this instance was the first to begin the batch after `last`. */
async function begin(last: number, work: string): Promise<boolean> {
  try {
    await journal().updateOne({ _id: 'batch', number: last }, { $set: { number: last + 1, work } }, { upsert: true });
    return true;
  } catch (error) {
    if (isDuplicateKey(error)) return false;
    throw error;
  }
}

/** Brings the totals up to the orders as they are now. */
export async function recount(isStopping: () => boolean): Promise<void> {
  while (!isStopping()) {
    const { number = 0, work: unfinished } = (await journal().findOne({ _id: 'batch' }, SETTLED)) ?? {};
    if (unfinished) {
      await finish(number, unfinished);
      continue;
    }
    const options = { ...SETTLED, projection: { ...COUNTED, counted: 1 }, limit: MOST_ORDERS };
    const changed = await orders().find<Changed>({ uncounted: true }, options).toArray();
    if (changed.length === 0) return;
    const { work, size } = workOn(changed);
    if (!(await begin(number, work))) continue;
    await finish(number + 1, work);
    if (size === changed.length && size < MOST_ORDERS) return;
  }
}
