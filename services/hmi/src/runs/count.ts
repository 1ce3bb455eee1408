import type { FromStation } from '@orrery/inspection';
import { mongo } from 'mongoose';
import { judgeVerdicts } from '../alarms/judge.ts';
import { Result, resultId, Run, type ResultDocument } from './model.ts';
import { addToTally, stretchAround, unseen, verdictsWith, type Counted } from './tally.ts';

/** What one station has sent for one run. */
export interface Delivery {
  station: string;
  run: string;
  results: FromStation['result'][];
}

export interface Receipt {
  station: string;
  run: string;
  from: number;
  through: number;
  /** False if the run is not this station's, and its results were dropped. */
  known: boolean;
  counted: number;
}

/** A station's own time spreads a backlog over the chart, but a wrong clock must not move a part out of its run. */
function toCounted({ run: _, at, ...result }: FromStation['result'], startedAt: Date, now: Date): Counted {
  const time = at === undefined ? now : new Date(at);
  return { ...result, at: time < startedAt || time > now ? now : time };
}

async function keepRaw(documents: ResultDocument[]): Promise<void> {
  if (documents.length === 0) return;
  await Result.collection.insertMany(documents as never[], { ordered: false }).catch((error: unknown) => {
    const faults = error instanceof mongo.MongoBulkWriteError && !error.err ? [error.writeErrors].flat() : [];
    if (faults.length === 0 || faults.some(({ code }) => code !== 11000)) throw error;
  });
}

/**
 * Stores results and counts each once. The raw results go first and the tally last, so after a crash between the two
 * the station's second delivery finishes the job. All runs share each of the three round trips.
 */
export async function countResults(deliveries: readonly Delivery[]): Promise<Receipt[]> {
  for (;;) {
    const now = new Date();
    const runs = await Run.find({ _id: { $in: deliveries.map(({ run }) => run) } }, 'station startedAt tally').lean();
    const work = deliveries.map(({ station, run: id, results }) => {
      const run = runs.find(({ _id, station: owner }) => _id === id && owner === station);
      const given = run ? results.map((result) => toCounted(result, run.startedAt, now)) : [];
      const fresh = run ? unseen(run.tally, given) : [];
      const tally = run && (fresh.length > 0 ? addToTally(run.tally, fresh, now) : run.tally);
      const highest = results.reduce((most, { seq }) => Math.max(most, seq), 0);
      const [from, through] = (tally && stretchAround(tally, highest)) ?? [1, highest];
      return { receipt: { station, run: id, from, through, known: !!run, counted: fresh.length }, run, fresh, tally };
    });
    const changed = work.flatMap(({ run, fresh, tally }) => (run && fresh.length > 0 ? [{ run, fresh, tally }] : []));

    await Promise.all([
      keepRaw(changed.flatMap(({ run, fresh }) => fresh.map((one) => ({ _id: resultId(run._id, one.seq), ...one })))),
      ...changed.map(({ run, fresh }) => judgeVerdicts(run, verdictsWith(run.tally, fresh))),
    ]);
    // A tally that a repeat leaves as it is gets written too: its receipt must wait until what was read is durable.
    const known = work.flatMap(({ run, tally }) => (run ? [{ run, tally }] : []));
    const swaps = known.map(({ run, tally }) => ({
      updateOne: {
        filter: { _id: run._id as never, 'tally.revision': run.tally.revision },
        update: { $set: { tally } },
      },
    }));
    const matched = swaps.length > 0 ? (await Run.collection.bulkWrite(swaps, { ordered: false })).matchedCount : 0;
    if (matched === swaps.length) return work.map(({ receipt }) => receipt);
  }
}
