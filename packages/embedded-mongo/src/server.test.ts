import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { mongo } from 'mongoose';
import { expect, onTestFinished, test, vi } from 'vitest';
import { runningMongoUri, startMongo } from './server.ts';

const newFolder = () => mkdtempSync(path.join(process.env.ORRERY_TEST_SCRATCH!, 'mongo-'));

async function withNotes(uri, work) {
  const client = new mongo.MongoClient(uri, { journal: true });
  try {
    return await work(client.db('test').collection('notes'));
  } finally {
    await client.close();
  }
}

/** Starts a server from another process, which the test can then kill. */
async function startElsewhere(folder) {
  const script = `import { startMongo } from '@orrery/embedded-mongo'; console.log((await startMongo(process.argv[1])).uri);`;
  const parent = spawn(process.execPath, ['--import', 'tsx', '--input-type=module', '-e', script, folder]);
  onTestFinished(() => void parent.kill('SIGKILL'));
  const [line] = await once(parent.stdout, 'data');
  return { parent, uri: String(line).trim() };
}

test('the server wants a password that only its owner can read, and refuses a second start on its folder', async () => {
  const folder = newFolder();
  const server = await startMongo(folder);
  onTestFinished(server.stop);

  const withoutPassword = `mongodb://${new URL(server.uri).host}`;
  await expect(withNotes(withoutPassword, (notes) => notes.findOne())).rejects.toThrow(/requires authentication/);
  expect(statSync(path.join(folder, 'server.json')).mode & 0o777).toBe(0o600);
  const { parsed } = await withNotes(server.uri, (notes) => notes.db.admin().command({ getCmdLineOpts: 1 }));
  expect(parsed.net).toMatchObject({
    bindIp: '127.0.0.1',
    unixDomainSocket: { enabled: false },
    compression: { compressors: 'disabled' },
  });
  expect(JSON.parse(readFileSync(path.join(folder, 'server.json'), 'utf8')).version).toBe(server.version);
  await expect(startMongo(folder)).rejects.toThrow(/in use by another process/);
});

test('the server ends when its parent is killed, and the next start finds every write', async () => {
  const folder = newFolder();
  const { parent, uri } = await startElsewhere(folder);
  await withNotes(uri, (notes) => notes.insertOne({ text: 'kept' }));
  expect(await runningMongoUri(folder)).toBe(uri);

  parent.kill('SIGKILL');
  await vi.waitUntil(async () => !(await runningMongoUri(folder)), { timeout: 60_000 });

  const server = await startMongo(folder);
  onTestFinished(server.stop);
  expect(await withNotes(server.uri, (notes) => notes.findOne())).toMatchObject({ text: 'kept' });
});

test('a server that lost both its parent and its watchdog is replaced', async () => {
  const folder = newFolder();
  const { parent, uri } = await startElsewhere(folder);
  const watchdog = Number(execFileSync('pgrep', ['-P', String(parent.pid), '-f', 'process.stdin.resume']));
  process.kill(watchdog, 'SIGKILL');
  parent.kill('SIGKILL');
  await once(parent, 'exit');
  expect(await runningMongoUri(folder)).toBe(uri);

  const server = await startMongo(folder);
  onTestFinished(server.stop);
  expect(await runningMongoUri(folder)).toBe(server.uri);
  expect(server.uri).not.toBe(uri);
});
