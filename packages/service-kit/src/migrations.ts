import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { mongo } from 'mongoose';
import { isDuplicateKey } from './database.ts';

/** The first one takes format 1 to 2. A crash makes one run again, so it must bear that. */
export type Migration = (db: mongo.Db) => Promise<void>;

interface Format {
  _id: 'format';
  version: number;
  lock?: { owner: string; until: Date };
}

/** Lies in the `format` collection while `orrery restore` fills the database. */
export const RESTORING = { _id: 'restoring' };

const LEASE_MS = 15_000;

/** Brings a database to the newest format, once however many instances start, and refuses one that is newer still. */
export async function migrate(db: mongo.Db, migrations: readonly Migration[]): Promise<void> {
  const newest = migrations.length + 1;
  const formats = db.collection<Format>('format');
  if (await db.collection<typeof RESTORING>('format').findOne(RESTORING)) {
    throw new Error(`${db.databaseName} is only partly restored. Run "orrery restore" again.`);
  }
  await formats.insertOne({ _id: 'format', version: newest }).catch((error: unknown) => {
    if (!isDuplicateKey(error)) throw error;
  });

  for (;;) {
    const version = (await formats.findOne({ _id: 'format' }))?.version ?? newest;
    if (version > newest) {
      throw new Error(`${db.databaseName} has format ${version}, and this release reads up to ${newest}. Upgrade it.`);
    }
    const migration = migrations[version - 1];
    if (!migration) return;

    const owner = randomUUID();
    const lease = () => ({ $set: { lock: { owner, until: new Date(Date.now() + LEASE_MS) } } });
    const taken = await formats.updateOne({ version, 'lock.until': { $not: { $gt: new Date() } } }, lease());
    if (taken.modifiedCount === 0) {
      await sleep(200);
      continue;
    }
    const mine = { 'lock.owner': owner };
    const renewal = setInterval(() => void formats.updateOne(mine, lease()).catch(() => undefined), LEASE_MS / 3);
    try {
      await migration(db);
      await formats.updateOne(mine, { $set: { version: version + 1 } });
    } finally {
      clearInterval(renewal);
      await formats.updateOne(mine, { $unset: { lock: true } });
    }
  }
}
