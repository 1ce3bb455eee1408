import { createHash } from 'node:crypto';
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { runningMongoUri, startMongo } from '@orrery/embedded-mongo';
import { freshDatabase, mongoUri, orrery, scratchFolder, startPortal, startService } from '@orrery/test-kit';
import { mongo } from 'mongoose';
import { beforeAll, expect, onTestFinished, test } from 'vitest';

const folder = scratchFolder();
const file = path.join(folder, 'portal.backup');
const liveFile = path.join(folder, 'live.backup');
let source, original, entry;

async function withClient(uri, work) {
  const client = await mongo.MongoClient.connect(uri);
  try {
    return await work(client);
  } finally {
    await client.close();
  }
}

/** Every collection's indexes and a digest of each document's very bytes, by names without the prefix. */
function contents(uri, prefix) {
  return withClient(uri, async (client) => {
    const found = {};
    const { databases } = await client.db().admin().listDatabases();
    for (const { name } of databases.filter((one) => one.name.startsWith(`${prefix}_`))) {
      for (const collection of await client.db(name).collections()) {
        const documents = await collection.find({}, { raw: true }).toArray();
        found[collection.namespace.slice(prefix.length + 1)] = {
          indexes: (await collection.indexes()).sort((one, other) => one.name.localeCompare(other.name)),
          documents: documents.map((bytes) => createHash('md5').update(bytes).digest('hex')).sort(),
        };
      }
    }
    return found;
  });
}

async function contentsOfFolder(data) {
  const server = await startMongo(path.join(data, 'mongo'));
  return contents(server.uri, 'orrery').finally(server.stop);
}

async function succeed(args, options?) {
  expect(await orrery(args, options)).toMatchObject({ code: 0, stderr: '' });
}

beforeAll(async () => {
  source = await startPortal({ demo: true });
  try {
    const [{ entry: address }] = (await source.admin.get('/api/admin/me')).apps;
    entry = { address, text: await source.anonymous.get(address) };
    await withClient(await runningMongoUri(path.join(source.data, 'mongo')), (client) =>
      client
        .db('orrery_stock')
        .collection('items')
        .insertOne({
          whole: new mongo.Double(1),
          large: mongo.Long.fromString('9007199254740993'),
          price: mongo.Decimal128.fromString('0.10'),
          name: '螺栓',
        }),
    );
    await succeed(['backup', liveFile, '--data', source.data]);
  } finally {
    await source.stop();
  }
  await succeed(['backup', file, '--data', source.data]);
  original = await contentsOfFolder(source.data);
});

test('a restore into an empty folder gives every document, file and index back, byte for byte', async () => {
  const data = path.join(scratchFolder(), 'new');
  await succeed(['restore', file, '--data', data]);

  const names = Object.keys(original);
  expect(new Set(names.map((name) => name.split('.')[0]))).toEqual(new Set(['admin', 'work-orders', 'hmi', 'stock']));
  expect(names.some((name) => name.endsWith('.chunks') && original[name].documents.length > 0)).toBe(true);
  expect(await contentsOfFolder(data)).toEqual(original);
  expect(readFileSync(path.join(data, 'portal.json'))).toEqual(readFileSync(path.join(source.data, 'portal.json')));
  expect(statSync(file).mode & 0o777).toBe(0o600);
});

test('a backup of a running portal starts as that portal, which then refuses a restore', async () => {
  const data = scratchFolder();
  await succeed(['restore', liveFile, '--data', data]);
  const portal = await startPortal({ data, demo: true });
  onTestFinished(portal.stop);

  expect((await (await portal.anonymous.signIn('ada', portal.password)).get('/api/admin/me')).user.name).toBe(
    'Ada Moreno',
  );
  expect(await portal.anonymous.get(entry.address)).toBe(entry.text);
  expect((await orrery(['restore', file, '--data', data, '--replace'])).stderr).toContain(
    'is in use by another Orrery',
  );
});

test('MONGODB_URI takes a restore under its own prefix, and loses data only to --replace', async () => {
  const env = { MONGODB_URI: mongoUri(), ORRERY_DATABASE: freshDatabase() };
  const admin = (client) => client.db(`${env.ORRERY_DATABASE}_admin`);
  await withClient(mongoUri(), (client) => admin(client).collection('notes').insertOne({ text: 'newer' }));

  expect(await orrery(['restore', file], { env })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('--replace'),
  });
  expect(Object.keys(await contents(mongoUri(), env.ORRERY_DATABASE))).toEqual(['admin.notes']);
  await succeed(['restore', file, '--replace'], { env });
  expect(await contents(mongoUri(), env.ORRERY_DATABASE)).toEqual(original);
  await succeed(['backup', path.join(folder, 'again.backup')], { env });
});

test('a service refuses a half-restored database, and the restore can simply be run again', async () => {
  const env = { MONGODB_URI: mongoUri(), ORRERY_DATABASE: freshDatabase() };
  await withClient(mongoUri(), (client) =>
    client.db(`${env.ORRERY_DATABASE}_admin`).collection('format').insertOne({ _id: 'restoring' }),
  );
  await expect(startService('admin', env)).rejects.toThrow('only partly restored');

  await succeed(['restore', file], { env });
  expect(await contents(mongoUri(), env.ORRERY_DATABASE)).toEqual(original);
});

test.each([
  ['cut short', (whole) => whole.subarray(0, whole.length - 4), 'is damaged or cut short'],
  [
    'changed in the middle',
    (whole) => whole.fill(7, whole.length >> 1, (whole.length >> 1) + 9),
    'is damaged or cut short',
  ],
  ['empty', () => '', 'is not an Orrery backup'],
  ['some other file', () => 'name,department\n', 'is not an Orrery backup'],
  ['some other gzip file', () => gzipSync('name,department\n'), 'is not an Orrery backup'],
  ['of a later format', () => gzipSync('orrery backup 2\n'), 'is from a newer Orrery'],
])('a file that is %s is refused before anything is touched', async (_, spoil, complaint) => {
  const spoiled = path.join(scratchFolder(), 'spoiled');
  writeFileSync(spoiled, spoil(readFileSync(file)));
  const data = path.join(scratchFolder(), 'new');

  expect(await orrery(['restore', spoiled, '--data', data])).toMatchObject({
    code: 1,
    stderr: `orrery: ${spoiled} ${complaint}.\n`,
  });
  expect(existsSync(data)).toBe(false);
});

test('a backup of the wrong folder says so, and writes no empty backup', async () => {
  const target = path.join(folder, 'nothing.backup');
  expect((await orrery(['backup', target, '--data', scratchFolder()])).stderr).toContain('holds no database');
  expect(existsSync(target)).toBe(false);
});
