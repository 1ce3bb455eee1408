import { startMongo } from '@orrery/embedded-mongo';
import { scratchFolder, until } from '@orrery/test-kit';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { databaseIsUp } from './database.ts';
import { database, defineService, openService } from './index.ts';

const things = () => database().collection('things');
const OPERATIONS = {
  read: () => things().findOne(),
  write: () => things().insertOne({}),
  bulk: () => things().insertMany([{}, {}]),
};

let mongo;
let app;
const waiting = [];

beforeAll(async () => {
  mongo = await startMongo(scratchFolder());
  const service = defineService({
    name: 'hmi',
    title: 'Test',
    codes: {},
    identify: async () => undefined,
    setUp: (api) =>
      api.get('/:operation', { config: { permission: 'public' } }, async ({ params }) => {
        await new Promise((resolve) => waiting.push(resolve));
        return OPERATIONS[params.operation]();
      }),
  });
  app = await openService(service, { MONGODB_URI: mongo.uri, LOG_LEVEL: 'silent' });
});
afterAll(() => Promise.all([app.close(), mongo.stop()]));

test('a service that has been too busy to hear heartbeats does not take its database for gone', async () => {
  const heartbeats = [];
  database().client.on('serverHeartbeatSucceeded', (event) => heartbeats.push(event));
  await until('a heartbeat', () => heartbeats.length > 0);
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2100);
  expect(databaseIsUp()).toBe(true);
});

test('a request that is under way when the database goes gets 503, whatever it was about to do', async () => {
  const answers = Object.keys(OPERATIONS).map(async (name) => [
    name,
    (await app.inject(`/api/hmi/${name}`)).statusCode,
  ]);
  await until('the requests', () => waiting.length === answers.length);
  await mongo.stop();
  for (const goOn of waiting) goOn();
  expect(Object.fromEntries(await Promise.all(answers))).toEqual({ read: 503, write: 503, bulk: 503 });
});
