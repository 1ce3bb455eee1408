// A real MongoDB, ADMIN and work orders service, with a company's people and a year of its orders.
import { totalmem } from 'node:os';
import path from 'node:path';
import { startMongo } from '@orrery/embedded-mongo';
import { Directory } from '@orrery/service-kit';
import { repositoryRoot, startBackend } from '@orrery/test-kit';
import mongoose from 'mongoose';
import { fill } from './fill.ts';
import { hireEveryone } from './people.ts';
import { PROCESSES } from './processes.ts';

export const API = '/api/work-orders';

/** A million orders take minutes to make, so they are kept for a day. */
const FOLDER = path.join(repositoryRoot, '.orrery-bench');
const KEPT_MS = 86_400_000;

export type Company = Awaited<ReturnType<typeof openCompany>>;

export async function openCompany() {
  const mongo = await startMongo(FOLDER);
  const client = await new mongoose.mongo.MongoClient(mongo.uri).connect();
  // The embedded server's cache is kept small. The rest of the memory is left to the services and the file cache.
  const cache = `cache_size=${Math.floor(totalmem() / 2 ** 20 / 4)}M`;
  await client.db('admin').command({ setParameter: 1, wiredTigerEngineRuntimeConfig: cache });
  await client.db('bench_admin').dropDatabase();

  const backend = await startBackend({ MONGODB_URI: mongo.uri, ORRERY_DATABASE: 'bench' });
  const { admin } = backend;
  await hireEveryone(admin);
  const directory = new Directory().apply(await admin.get('/api/admin/directory'));

  /** A work orders service on a database that has this many orders, and any that a benchmark has added unless `anew`. */
  async function withOrders(count: number, { anew = false } = {}) {
    const name = `bench${count}${anew ? 'new' : ''}`;
    const db = client.db(`${name}_work-orders`, {
      writeConcern: { w: 'majority', journal: true },
      ignoreUndefined: true,
    });
    const made = await db.collection('made').findOne();
    const isKept = !anew && made && Date.now() - made.at < KEPT_MS;
    if (!isKept) {
      console.error(`Making ${count.toLocaleString('en')} orders`);
      await mongoose.connect(mongo.uri, { dbName: db.databaseName, ignoreUndefined: true });
      await fill(directory, count, Date.now());
      await mongoose.disconnect();
    }
    const service = await backend.start('work-orders', { ORRERY_DATABASE: name });
    if (!isKept) {
      backend.route('work-orders', service.url);
      for (const process of PROCESSES) await admin.post(`${API}/processes`, process);
      await db.collection('made').insertOne({ at: Date.now() });
    }
    return { service, db };
  }

  async function close() {
    await backend.stop();
    await client.close();
    await mongo.stop();
  }
  return { mongo, backend, admin, directory, withOrders, close };
}
