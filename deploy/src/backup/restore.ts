import path from 'node:path';
import { writeWhole } from '@orrery/embedded-mongo';
import { RESTORING } from '@orrery/service-kit';
import { mongo } from 'mongoose';
import { readArchive, type CollectionEntry } from './archive.ts';
import { KEPT_FILE, withStore, type Store } from './store.ts';

const BATCH_BYTES = 4 * 1024 * 1024;

// A 32-bit number must stay one, and so on, or the restored documents would differ from the saved ones.
const KEEP_TYPES = { promoteValues: false, bsonRegExp: true };

const marksOf = (db: mongo.Db) => db.collection<{ _id: string }>('format');

export async function restore(file: string, { data, replace }: { data?: string; replace?: boolean }): Promise<string> {
  // The whole file is read once before anything is touched, so a damaged backup costs nothing.
  const saved = new Set<string>();
  for await (const entry of readArchive(file)) if (entry.kind === 'collection') saved.add(entry.service);

  return withStore(data, 'restore', async (store) => {
    const services = [...saved];
    if (!replace) await refuseToOverwrite(store, services);
    // Services refuse a database that bears the mark, so a restore that was cut short cannot pass for a whole one.
    for (const service of services) await marksOf(store.db(service)).replaceOne(RESTORING, {}, { upsert: true });
    for (const service of services) await empty(store.db(service));
    const documents = await load(file, store);
    for (const service of services) await unmark(store.db(service));
    return `Restored ${documents} documents of ${services.join(', ')} into ${store.place}.`;
  });
}

async function refuseToOverwrite(store: Store, services: string[]): Promise<void> {
  for (const service of (await store.services()).filter((present) => services.includes(present))) {
    if (await marksOf(store.db(service)).findOne(RESTORING)) continue;
    throw new Error(`${store.place} already holds data. Restore somewhere empty, or add --replace to delete it.`);
  }
}

async function unmark(db: mongo.Db): Promise<void> {
  await marksOf(db).deleteOne(RESTORING);
  // A team's service may record no format.
  if (!(await marksOf(db).findOne())) await marksOf(db).drop();
}

async function empty(db: mongo.Db): Promise<void> {
  for (const collection of await db.collections()) {
    if (collection.collectionName === 'format') await marksOf(db).deleteMany({ _id: { $ne: RESTORING._id } });
    else if (!collection.collectionName.startsWith('system.')) await collection.drop();
  }
}

async function load(file: string, store: Store): Promise<number> {
  let documents = 0;
  let filling: Awaited<ReturnType<typeof beginCollection>> | undefined;

  for await (const entry of readArchive(file)) {
    if (entry.kind === 'document') {
      await filling?.add(entry.bytes);
      documents++;
      continue;
    }
    await filling?.finish();
    filling = entry.kind === 'collection' ? await beginCollection(store.db(entry.service), entry) : undefined;
    if (entry.kind === 'file' && store.dataFolder && KEPT_FILE.test(entry.name)) {
      await writeWhole(path.join(store.dataFolder, entry.name), entry.text);
    }
  }
  return documents;
}

async function beginCollection(db: mongo.Db, { name, options, indexes }: CollectionEntry) {
  const collection = name === 'format' ? db.collection(name) : await db.createCollection(name, options);
  let batch: mongo.Document[] = [];
  let size = 0;

  async function flush(): Promise<void> {
    if (batch.length > 0) await collection.insertMany(batch);
    [batch, size] = [[], 0];
  }

  return {
    async add(bytes: Uint8Array): Promise<void> {
      batch.push(mongo.BSON.deserialize(bytes, KEEP_TYPES));
      size += bytes.length;
      if (size >= BATCH_BYTES) await flush();
    },
    async finish(): Promise<void> {
      await flush();
      if (indexes.length > 0) await db.command({ createIndexes: name, indexes });
    },
  };
}
