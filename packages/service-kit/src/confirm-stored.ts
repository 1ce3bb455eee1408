import type { mongo } from 'mongoose';
import { databaseAway } from './errors.ts';

/**
 * A read can show a write that a crash or a failover will yet undo. So before answering "that is done already", call
 * this with what was seen. Its write changes nothing, but is acknowledged only once every earlier one is durable. If
 * the document no longer matches, the caller gets a 503, and does the work when it asks again.
 */
export async function confirmStored<Doc extends mongo.Document>(
  collection: mongo.Collection<Doc>,
  seen: mongo.Filter<Doc>,
): Promise<void> {
  if ((await collection.updateOne(seen, { $unset: {} })).matchedCount === 0) throw databaseAway();
}
