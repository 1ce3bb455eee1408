import { stores } from '../records/store.ts';
import { Audit } from './model.ts';

const BATCH = 500;

let bulkWrites = 0;

/** Keeps the background copy from competing with a write that somebody is waiting for. */
export async function aheadOfAudit(write: () => Promise<void>): Promise<void> {
  bulkWrites += 1;
  await write().finally(() => (bulkWrites -= 1));
}

export async function flushAuditInBackground(): Promise<void> {
  if (bulkWrites === 0) await flushAudit();
}

/** Copies pending entries to the log. An entry keeps its id, so a crash or a second instance cannot double it. */
export async function flushAudit(): Promise<void> {
  for (const { collection } of stores) {
    for (;;) {
      const docs = await collection
        .find({ 'pending.at': { $exists: true } }, { projection: { pending: 1 }, limit: BATCH })
        .toArray();
      if (docs.length === 0) break;
      await Audit.bulkWrite(
        docs
          .flatMap(({ pending }) => pending)
          .map(({ _id, ...entry }) => ({
            updateOne: { filter: { _id }, update: { $setOnInsert: entry }, upsert: true },
          })),
      );
      await collection.bulkWrite(
        docs.map(({ _id, pending }) => ({
          updateOne: {
            filter: { _id },
            update: { $pull: { pending: { _id: { $in: pending.map((entry) => entry._id) } } } },
          },
        })),
      );
    }
  }
}
