import { once } from 'node:events';
import { request } from 'node:http';
import { Readable } from 'node:stream';
import { Api, freshDatabase, mongoUri, openSocket, until } from '@orrery/test-kit';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { defineService, openService } from './index.ts';

const LIMIT = 4;
let app;
let anonymous;
/** Each ends one request that the service is working on. */
const working = [];
const answers = [];

const as = (token) => anonymous.as(token);
const inProgress = async () => Number(/^http_requests_in_progress (\d+)/m.exec(await anonymous.get('/metrics'))[1]);

async function keepBusy(...tokens) {
  const wanted = working.length + tokens.length;
  answers.push(...tokens.map((token) => as(token).post('/api/hmi/work', {})));
  await until('the work to begin', () => working.length === wanted);
}

const open = (method, path, token, headers = {}) =>
  request(anonymous.url(path), { method, headers: { ...as(token).headers, ...headers } }).on('error', () => undefined);

beforeAll(async () => {
  const config = { permission: 'signed-in' };
  const service = defineService({
    name: 'hmi',
    title: 'Test',
    codes: {},
    identify: async (token) => ({ kind: token.startsWith('service') ? 'service' : 'user' }),
    setUp(api) {
      api.post('/work', { config }, () => new Promise((resolve) => working.push(() => resolve({}))));
      api.get('/quick', { config }, () => ({}));
      api.get('/endless', { config }, (_request, reply) => {
        const stream = new Readable({ read: () => undefined });
        stream.push('first');
        return reply.send(stream);
      });
      api.get('/live', { config, websocket: true }, () => undefined);
    },
  });
  const settings = { MONGODB_URI: mongoUri(), ORRERY_DATABASE: freshDatabase(), LOG_LEVEL: 'silent' };
  app = await openService(service, { ...settings, ORRERY_REQUEST_LIMIT: String(LIMIT) });
  anonymous = new Api(await app.listen({ port: 0, host: '127.0.0.1' }));
});
afterEach(async () => {
  for (const end of working.splice(0)) end();
  await Promise.all(answers.splice(0));
  await until('every place to be free', async () => (await inProgress()) === 0, 10_000);
});
afterAll(() => app.close());

test('a full service refuses while its work still runs, and takes a request again once one has ended', async () => {
  await keepBusy('ada', 'ada', 'bob', 'bob');
  const { status, body, headers } = await as('cy').send('GET', '/api/hmi/quick');
  expect([status, body.code, headers.get('retry-after')]).toEqual([503, 'overloaded', '1']);
  expect(await inProgress()).toBe(LIMIT);
  working.pop()();
  await as('cy').get('/api/hmi/quick');
});

test('one caller gets half of the places, and the others are still served', async () => {
  await keepBusy('ada', 'ada');
  const { status, body, headers } = await as('ada').send('GET', '/api/hmi/quick');
  expect([status, body.code, headers.get('retry-after')]).toEqual([429, 'too-fast', '1']);
  await as('bob').get('/api/hmi/quick');
});

test('health checks, WebSockets and a service that has called before pass a full service', async () => {
  await as('service-known').get('/api/hmi/quick');
  await as('cy').get('/api/hmi/quick');
  await keepBusy('ada', 'ada', 'bob', 'bob');
  for (const path of ['/healthz', '/livez', '/api/hmi/healthz']) await anonymous.get(path);
  await as('service-known').get('/api/hmi/quick');
  const { status, socket } = await openSocket(anonymous.url('/api/hmi/live'), as('cy').headers);
  socket.terminate();
  expect(status).toBe(101);
  expect((await as('cy').send('GET', '/api/hmi/quick')).status).toBe(503);
});

test('slow senders and slow readers hold no place, and a body takes one when it has arrived', async () => {
  const senders = [];
  const readers = [];
  for (let count = 0; count < 2 * LIMIT; count += 1) {
    const sender = open('POST', '/api/hmi/work', 'ada', { 'content-type': 'application/json', 'content-length': 2 });
    const arrived = once(app.server, 'request');
    sender.write('{');
    await arrived;
    senders.push(sender);
    const reader = open('GET', '/api/hmi/endless', 'ada').end();
    expect((await once(reader, 'response'))[0].statusCode).toBe(200);
    readers.push(reader);
  }
  expect(await inProgress()).toBe(0);

  senders[0].end('}');
  await until('the work to begin', () => working.length === 1);
  expect(await inProgress()).toBe(1);
  for (const connection of [...senders, ...readers]) connection.destroy();
});

test('work keeps its place after its client has left', async () => {
  const arrived = once(app.server, 'request');
  const leaver = open('POST', '/api/hmi/work', 'ada').end();
  const [, response] = await arrived;
  await until('the work to begin', () => working.length === 1);
  leaver.destroy();
  await once(response, 'close');
  expect(await inProgress()).toBe(1);
});
