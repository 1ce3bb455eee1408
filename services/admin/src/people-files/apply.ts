import { conflict, isDuplicateKey, say } from '@orrery/service-kit';
import type { mongo } from 'mongoose';
import { posts } from '../posts/model.ts';
import type { Tracked } from '../records/store.ts';
import { changeUser } from '../users/last-administrator.ts';
import { newUser, users } from '../users/model.ts';
import { losesAdministrator, type ImportPlan, type RowChange } from './plan.ts';

/** Small enough that other services' copies of the directory, which go by time stamps, miss nothing. */
const BATCH = 1000;

function writeOf(actor: string, { username, existing, patch }: RowChange): mongo.AnyBulkWriteOperation<Tracked>[] {
  if (!existing)
    return [{ insertOne: { document: users.draft(actor, newUser(username, { name: username, ...patch })) } }];
  const write = users.update(existing, { actor, action: 'import' }, patch);
  return write ? [{ updateOne: { filter: { _id: username, revision: existing.revision }, update: write.update } }] : [];
}

/** Writes a plan that has no faults. A person whom someone else changed meanwhile is left as they made it. */
export async function applyImport(actor: string, { changes, newPosts }: ImportPlan): Promise<void> {
  for (const { username, existing, patch } of changes.filter(losesAdministrator)) {
    await changeUser(username, { actor, action: 'import', revision: existing?.revision }, () => patch);
  }
  for (const post of newPosts) await posts.insert(actor, post);

  const rest = changes.filter((change) => !losesAdministrator(change));
  let missed = 0;
  for (let start = 0; start < rest.length; start += BATCH) {
    const writes = rest.slice(start, start + BATCH).flatMap((change) => writeOf(actor, change));
    const result = await users.collection
      .bulkWrite(writes, { ordered: false })
      .catch((error: mongo.MongoBulkWriteError) => {
        if (isDuplicateKey(error)) return error.result;
        throw error;
      });
    missed += writes.length - result.insertedCount - result.matchedCount;
  }
  if (missed > 0) {
    throw conflict(
      'stale',
      say(
        `Someone else changed ${missed} of these people meanwhile. The rest are imported; import the file again for those.`,
        `其中 ${missed} 人同时被他人修改。其余已导入，请再次导入该文件。`,
      ),
    );
  }
}
