import { existsSync } from 'node:fs';
import path from 'node:path';
import { runningMongoUri, startMongo } from '@orrery/embedded-mongo';
import { databaseName } from '@orrery/service-kit';
import type { mongo } from 'mongoose';
import { connect, databaseAt } from '../database.ts';
import { mongoFolderIn, openDataFolder } from '../start/data-folder.ts';

/** A portal's databases, wherever they are. */
export interface Store {
  /** For messages. */
  place: string;
  uri: string;
  /** Absent with MONGODB_URI. */
  dataFolder?: string;
  db(service: string): mongo.Db;
  /** Those that have a database: the bundled three, and any team's that shares the prefix. */
  services(): Promise<string[]>;
}

/** The files of a data folder that a backup carries. The rest is MongoDB's own. */
export const KEPT_FILE = /^(portal|demo[\w-]*)\.json$/;

/** A backup may read from a running portal. A restore holds the folder, so that none runs. */
export async function withStore<Result>(
  data: string | undefined,
  purpose: 'backup' | 'restore',
  work: (store: Store) => Promise<Result>,
): Promise<Result> {
  const { MONGODB_URI } = process.env;
  if (MONGODB_URI && data !== undefined) {
    throw new Error('Both --data and MONGODB_URI are given. Leave out the one that you do not mean.');
  }
  if (MONGODB_URI) return withServer(MONGODB_URI, undefined, work);

  const dataFolder = path.resolve(data ?? '.orrery');
  const mongoFolder = mongoFolderIn(dataFolder);
  if (purpose === 'backup') {
    if (!existsSync(mongoFolder)) throw new Error(`${dataFolder} holds no database. Give --data or MONGODB_URI.`);
    const running = await runningMongoUri(mongoFolder);
    if (running) return withServer(running, dataFolder, work);
  }

  await openDataFolder(dataFolder);
  const server = await startMongo(mongoFolder, { onProgress: console.error });
  try {
    return await withServer(server.uri, dataFolder, work);
  } finally {
    await server.stop();
  }
}

async function withServer<Result>(
  uri: string,
  dataFolder: string | undefined,
  work: (store: Store) => Promise<Result>,
) {
  const database = databaseAt(uri);
  const prefix = databaseName('', database);
  const client = await connect(database);

  async function services(): Promise<string[]> {
    const { databases } = await client.db().admin().listDatabases({ nameOnly: true, authorizedDatabases: true });
    const names = databases.filter(({ name }) => name.startsWith(prefix)).map(({ name }) => name.slice(prefix.length));
    // "orrery_test_admin" belongs to another portal, whose prefix merely begins like ours.
    return names.filter((name) => !name.includes('_')).sort();
  }

  try {
    return await work({
      place: dataFolder ?? `MONGODB_URI (${prefix}*)`,
      uri,
      dataFolder,
      db: (service) => client.db(prefix + service, { writeConcern: { w: 'majority', journal: true } }),
      services,
    });
  } finally {
    await client.close();
  }
}
