import { readdir, readFile } from 'node:fs/promises';
import path from 'node:path';
import type { mongo } from 'mongoose';
import { writeArchive, type Entry } from './archive.ts';
import { KEPT_FILE, withStore, type Store } from './store.ts';

export function backup(file: string, { data }: { data?: string }): Promise<string> {
  return withStore(data, 'backup', async (store) => {
    const services = await store.services();
    if (services.length === 0) throw new Error(`There is nothing to back up in ${store.place}.`);

    let documents = 0;
    async function* entries(): AsyncGenerator<Entry> {
      for (const service of services) {
        for await (const entry of databaseEntries(store.db(service), service)) {
          if (entry.kind === 'document') documents++;
          yield entry;
        }
      }
      yield* fileEntries(store);
    }
    await writeArchive(file, entries());
    return `Wrote ${documents} documents of ${services.join(', ')} to ${file}.`;
  });
}

/** A record is read before the files that it names, so a backup of a running portal has those files whole. */
function turnOf({ name }: { name: string }): number {
  return ['.files', '.chunks'].findIndex((ending) => name.endsWith(ending));
}

async function* databaseEntries(db: mongo.Db, service: string): AsyncGenerator<Entry> {
  const collections = await db.listCollections({ type: 'collection' }, { nameOnly: false }).toArray();
  collections.sort((one, other) => turnOf(one) - turnOf(other) || one.name.localeCompare(other.name));

  for (const { name, options = {} } of collections.filter((one) => !one.name.startsWith('system.'))) {
    const collection = db.collection(name);
    const indexes = (await collection.indexes()).filter((index) => index.name !== '_id_');
    yield { kind: 'collection', service, name, options, indexes };
    for await (const bytes of collection.find<Uint8Array>({}, { raw: true })) yield { kind: 'document', bytes };
  }
}

async function* fileEntries({ dataFolder }: Store): AsyncGenerator<Entry> {
  if (!dataFolder) return;
  for (const name of (await readdir(dataFolder)).filter((one) => KEPT_FILE.test(one))) {
    yield { kind: 'file', name, text: await readFile(path.join(dataFolder, name), 'utf8') };
  }
}
