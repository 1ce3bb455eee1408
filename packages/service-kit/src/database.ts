import mongoose from 'mongoose';
import type { ServiceSettings } from './settings.ts';

// Indexes are built once, after migrations, rather than whenever a model is first used.
mongoose.set({ autoIndex: false, autoCreate: false, bufferCommands: false, strictQuery: 'throw' });

export function databaseName(
  service: string,
  settings: Pick<ServiceSettings, 'MONGODB_URI' | 'ORRERY_DATABASE'>,
): string {
  const inUri = /^[^/]+\/\/[^/]+\/([^?]+)/.exec(settings.MONGODB_URI)?.[1];
  return `${settings.ORRERY_DATABASE ?? inUri ?? 'orrery'}_${service}`;
}

let writable = false;

/** Connects mongoose's default connection. A write is acknowledged only once it is journalled on a majority. */
export async function connectDatabase(service: string, settings: ServiceSettings): Promise<void> {
  try {
    await mongoose.connect(settings.MONGODB_URI, {
      dbName: databaseName(service, settings),
      appName: `orrery-${service}`,
      writeConcern: { w: 'majority', journal: true },
      // Long enough for a write under way to be retried on a newly elected primary.
      serverSelectionTimeoutMS: 8000,
      heartbeatFrequencyMS: 1000,
      // Also how long a server may stay silent before it counts as gone, and what waits for it is interrupted.
      connectTimeoutMS: 5000,
      ignoreUndefined: true,
    });
  } catch (cause) {
    throw new Error(`MongoDB cannot be reached at MONGODB_URI: ${(cause as Error).message}`, { cause });
  }
  writable = true;
  mongoose.connection.getClient().on('topologyDescriptionChanged', ({ newDescription: { servers } }) => {
    writable = [...servers.values()].some((server) => server.isWritable);
  });
}

/** Not mongoose's `readyState`, which says "disconnected" whenever this process has been too busy to hear a heartbeat. */
export function databaseIsUp(): boolean {
  return writable;
}

/** The driver's handle, for GridFS and for collections that need no model. */
export function database(): mongoose.mongo.Db {
  if (!mongoose.connection.db) throw new Error('The database is not connected yet.');
  return mongoose.connection.db;
}

export async function createIndexes(): Promise<void> {
  await Promise.all(Object.values(mongoose.models).map((model) => model.createIndexes()));
}

export function isDuplicateKey(error: unknown): boolean {
  return error instanceof Error && 'code' in error && error.code === 11000;
}
