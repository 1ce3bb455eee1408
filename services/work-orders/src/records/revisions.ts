import { conflict, isDuplicateKey, say } from '@orrery/service-kit';
import type { mongo } from 'mongoose';
import { z } from 'zod';

export interface Revised {
  _id: string;
  revision: number;
  updatedAt: string;
  updatedBy: string;
}

export const revisedFields = { revision: z.number(), updatedAt: z.string(), updatedBy: z.string() };

export const keyParams = z.object({ key: z.string().max(200) });

function stale({ updatedBy, updatedAt, revision }: Revised) {
  const detail = say(
    `${updatedBy} has changed this since you opened it.`,
    `在您打开之后，${updatedBy} 已修改了此内容。`,
  );
  return conflict('stale', detail, { updatedBy, updatedAt, revision });
}

/** Stores a record in place of the revision that its editor saw; 0 means that they saw none. */
export async function saveRevision<Fields extends object>(
  records: mongo.Collection<Revised & Fields>,
  record: { _id: string; updatedBy: string } & Fields,
  seen: number,
): Promise<Revised & Fields> {
  const store = records as unknown as mongo.Collection<Revised>;
  const next = { ...record, revision: seen + 1, updatedAt: new Date().toISOString() };
  try {
    if (seen === 0) await store.insertOne(next);
    if (seen === 0 || (await store.replaceOne({ _id: next._id, revision: seen }, next)).matchedCount > 0) return next;
  } catch (error) {
    if (!isDuplicateKey(error)) throw error;
    throw conflict('exists', say(`The key "${next._id}" is taken.`, `标识“${next._id}”已被使用。`));
  }
  const current = await store.findOne({ _id: next._id });
  throw current ? stale(current) : conflict('stale', say('This has been deleted.', '此内容已被删除。'));
}
