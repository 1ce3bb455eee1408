import { isDuplicateKey } from '@orrery/service-kit';
import type { RunRecord } from '../stations/station.ts';
import { Run } from './model.ts';
import { EMPTY_TALLY } from './tally.ts';

/** Copies a station's record of its run into the run's own document, unless a newer copy is there. */
export async function saveRunRecord(station: string, { id, ...record }: RunRecord): Promise<void> {
  const older = { _id: id, revision: { $lt: record.revision } };
  try {
    await Run.updateOne(older, { $set: record, $setOnInsert: { station, tally: EMPTY_TALLY } }, { upsert: true });
  } catch (error) {
    if (!isDuplicateKey(error)) throw error;
    // The run may have been created just now, from an older record.
    await Run.updateOne(older, { $set: record });
  }
}
