import { randomBytes } from 'node:crypto';
import { mkdir, rename, stat } from 'node:fs/promises';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { mongo } from 'mongoose';
import { findMongod, type FindOptions } from './binary.ts';
import { lockFolder } from './folder-lock.ts';
import { freePort } from './free-port.ts';
import { logFileIn, spawnMongod, takesConnections, type MongodProcess } from './process.ts';
import { readRecord, uriOf, USERNAME, writeRecord, type ServerRecord } from './server-record.ts';

const EXIT_PORT_TAKEN = 48;
const EXIT_FOLDER_UNUSABLE = 100;
const AUTHENTICATION_FAILED = 18;
const RETRY_FOR_MS = 20_000;
const LOG_LIMIT_BYTES = 10 * 1024 * 1024;

export interface EmbeddedMongo {
  uri: string;
  version: string;
  logFile: string;
  /** Settles when the server ends, for whatever reason. */
  exited: Promise<number | string>;
  stop(): Promise<void>;
}

/** Runs a mongod whose files are in `folder`. It ends with this process, even if this process is killed. */
export async function startMongo(
  folder: string,
  options: Omit<FindOptions, 'dataVersion'> = {},
): Promise<EmbeddedMongo> {
  await mkdir(path.join(folder, 'db'), { recursive: true, mode: 0o700 });
  const lock = await lockFolder(folder);
  if (!lock) throw new Error(`The database in ${folder} is in use by another process.`);

  let server: MongodProcess | undefined;
  try {
    const earlier = await readRecord(folder);
    const { command, version } = await findMongod({ ...options, dataVersion: earlier?.version });
    if (earlier) await shutDownOrphan(earlier);
    await rotateLog(folder);

    const record = { version, password: earlier?.password ?? randomBytes(24).toString('hex'), port: 0 };
    server = await launch(command, folder, record);
    await ensureUser(record);

    const exited = server.exited.finally(() => lock.release());
    const { stop } = server;
    return {
      uri: uriOf(record),
      version,
      logFile: logFileIn(folder),
      exited,
      stop: async () => void (await Promise.all([stop(), exited])),
    };
  } catch (error) {
    await server?.stop();
    await lock.release();
    throw error;
  }
}

/** The address of the server that another process runs on `folder`, if one does. */
export async function runningMongoUri(folder: string): Promise<string | undefined> {
  const record = await readRecord(folder);
  if (!record || !(await takesConnections(record.port))) return undefined;
  return runCommand(uriOf(record), { ping: 1 }, 3000).then(
    () => uriOf(record),
    () => undefined,
  );
}

/** Chooses `record.port`. A killed predecessor's server may still be closing its files, so that failure is retried. */
async function launch(command: string, folder: string, record: ServerRecord): Promise<MongodProcess> {
  const deadline = Date.now() + RETRY_FOR_MS;
  for (;;) {
    record.port = await freePort();
    await writeRecord(folder, record);
    const server = spawnMongod(command, folder, record.port);
    if (await server.listening()) return server;

    const code = await server.exited;
    if ((code !== EXIT_PORT_TAKEN && code !== EXIT_FOLDER_UNUSABLE) || Date.now() > deadline) {
      throw new Error(`MongoDB did not start (it ended with ${code}). Its log is ${logFileIn(folder)}.`);
    }
    await sleep(300);
  }
}

/** We hold the lock, so a server that knows this folder's password has lost both its parent and its watchdog. */
async function shutDownOrphan(record: ServerRecord): Promise<void> {
  if (!(await takesConnections(record.port))) return;
  // It drops the connection instead of answering; and if the port is now someone else's, there is nothing to stop.
  await runCommand(uriOf(record), { shutdown: 1 }, 2000).catch(() => undefined);
}

/** A server with no users lets a local connection create the first. */
async function ensureUser(record: ServerRecord): Promise<void> {
  try {
    await runCommand(uriOf(record), { ping: 1 });
  } catch (error) {
    if (!(error instanceof mongo.MongoServerError) || error.code !== AUTHENTICATION_FAILED) throw error;
    const user = { createUser: USERNAME, pwd: record.password, roles: ['root'], writeConcern: { w: 1, j: true } };
    await runCommand(`mongodb://127.0.0.1:${record.port}`, user);
  }
}

async function runCommand(uri: string, command: mongo.Document, timeout = 30_000): Promise<void> {
  const client = new mongo.MongoClient(uri, { serverSelectionTimeoutMS: timeout, connectTimeoutMS: timeout });
  try {
    await client.db('admin').command(command);
  } finally {
    await client.close();
  }
}

async function rotateLog(folder: string): Promise<void> {
  const file = logFileIn(folder);
  const log = await stat(file).catch(() => undefined);
  if (log && log.size > LOG_LIMIT_BYTES) await rename(file, `${file}.1`);
}
