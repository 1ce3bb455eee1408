import { createHash } from 'node:crypto';
import { collection } from '../records/collection.ts';

/** Whose comment, on which order, a reply to a mail is. */
export interface Thread {
  order: string;
  username: string;
}

const threads = collection<Thread & { _id: string; at: Date }>('threads', [
  [{ at: 1 }, { expireAfterSeconds: 365 * 86_400 }],
]);

/** Anyone can write any sender, so a reply must also know the id of a mail that this very address sent or got. */
const keyOf = (messageId: string, address: string) =>
  createHash('sha256').update(`${messageId}\n${address.toLowerCase()}`).digest('base64url');

export async function rememberThread(messageId: string, address: string, thread: Thread): Promise<void> {
  const fields = { ...thread, at: new Date() };
  await threads().updateOne({ _id: keyOf(messageId, address) }, { $setOnInsert: fields }, { upsert: true });
}

export async function findThread(messageIds: string[], address: string): Promise<Thread | undefined> {
  const filter = { _id: { $in: messageIds.map((id) => keyOf(id, address)) } };
  return (await threads().findOne<Thread>(filter, { sort: { at: -1 }, projection: { _id: 0, at: 0 } })) ?? undefined;
}
