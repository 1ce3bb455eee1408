import { freshDatabase, mongoUri, startBackend, until } from '@orrery/test-kit';
import { mongo } from 'mongoose';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { z } from 'zod';
import { attachment, buildService, defineService, keptFresh, migrate, openService } from './index.ts';

const UNUSED = {
  MONGODB_URI: 'mongodb://unused.invalid',
  ORRERY_ADMIN_URL: 'http://unused.invalid',
  ORRERY_SERVICE_TOKEN: 'x',
};
const serviceWith = (setUp) => defineService({ name: 'hmi', title: 'Test', codes: { start: 'HMI:001' }, setUp });

test.each([
  [undefined, 'GET /api/hmi/x declares no permission'],
  [[], 'declares no permission'],
  ['HMI:other', 'needs HMI:other, which resources.json lacks'],
])('a route with the permission %j stops the service from starting', async (permission, message) => {
  const service = serviceWith((api) => api.get('/x', { config: { permission } }, () => ({})));
  await expect(buildService(service, UNUSED)).rejects.toThrow(message);
});

test('bad settings are named, without their values', async () => {
  const build = buildService(
    serviceWith(() => undefined),
    { ...UNUSED, MONGODB_URI: 'secret', PORT: 'x' },
  );
  await expect(build).rejects.toThrow(/^PORT: .*; MONGODB_URI: must start with mongodb/);
});

describe('beside a real ADMIN', () => {
  let backend;
  let app;
  let directory;
  const post = (user, payload) =>
    app.inject({
      method: 'POST',
      url: '/api/hmi/start',
      payload,
      headers: { ...user.headers, 'content-type': 'application/json' },
    });

  beforeAll(async () => {
    backend = await startBackend();
    const service = serviceWith((api, context) => {
      directory = context.directory;
      const schema = { body: z.object({ note: z.unknown().optional() }) };
      api.post('/start', { config: { permission: 'HMI:001' }, schema }, ({ identity }) => identity);
      api.get('/live', { websocket: true, config: { permission: 'signed-in' } }, () => undefined);
    });
    app = await openService(service, { ...backend.envFor('hmi'), LOG_LEVEL: 'silent' });
  });
  afterAll(() => Promise.all([app.close(), backend.stop()]));

  test('sign-in and permission come before the body, whose size and depth are limited', async () => {
    const huge = { note: 'x'.repeat(1_100_000) };
    expect((await post(backend.anonymous, huge)).statusCode).toBe(401);
    expect((await post(await backend.admin.createUser(), '{broken')).statusCode).toBe(403);
    const refusal = await post(backend.admin, huge);
    expect([refusal.statusCode, refusal.headers['content-type']]).toEqual([
      413,
      expect.stringContaining('application/problem+json'),
    ]);
    expect((await post(backend.admin, `{"note":${'['.repeat(5000)}${']'.repeat(5000)}}`)).json().detail).toContain(
      'levels deep',
    );
  });

  test("a plain request to a socket's address is told what it is", async () => {
    const answer = await app.inject({ url: '/api/hmi/live', headers: backend.admin.headers });
    expect(answer.json()).toMatchObject({ status: 400, detail: 'Open this address as a WebSocket.' });
  });

  test('an object in place of a text is a 400, whatever its length claims to be', async () => {
    const { status, body } = await backend.admin.send('POST', '/api/admin/roles', {
      key: 'odd',
      name: 'Odd',
      grants: [{ length: { toString: 1 } }],
    });
    expect([status, body.errors[0].path]).toEqual([400, 'grants.0']);
  });

  test('a grant works at once, a revocation follows, and the service learns only its own codes', async () => {
    const role = await backend.admin.createRole([]);
    const user = await backend.admin.createUser({ roles: [role] });
    expect((await post(user, {})).statusCode).toBe(403);
    await backend.admin.put(`/api/admin/roles/${role}/grants`, { grants: ['HMI:001', 'ADMIN:system:role'] });
    const { permissions } = (await post(user, {})).json();
    expect([permissions.includes('HMI:001'), permissions.includes('ADMIN:system:role')]).toEqual([true, false]);
    await backend.admin.patch(`/api/admin/users/${user.username}`, { status: 'disabled' });
    await until('the revocation', async () => (await post(user, {})).statusCode === 401);
  });

  test('the directory follows ADMIN, and keeps the names of those who left', async () => {
    const role = await backend.admin.createRole([]);
    await backend.admin.createUser({ username: 'leaver', name: 'Lee', roles: [role] });
    expect((await directory({ fresh: true })).membersOfRole(role)).toEqual(['leaver']);
    await backend.admin.delete('/api/admin/users/leaver');
    const after = await directory({ fresh: true });
    expect([after.membersOfRole(role), after.people.get('leaver')]).toMatchObject([[], { name: 'Lee', active: false }]);
  });

  test('with ADMIN down, nobody is let in on a stale answer', async () => {
    expect((await post(backend.admin, {})).statusCode).toBe(200);
    await backend.adminService.kill();
    await until('the 503', async () => (await post(backend.admin, {})).statusCode === 503);
  });
});

test('a migration runs once among many instances, is retried after failing, and a newer format is refused', async () => {
  const client = await mongo.MongoClient.connect(mongoUri());
  const db = client.db(freshDatabase());
  const step = async () => void (await db.collection('runs').insertOne({}));
  await migrate(db, []);
  await expect(migrate(db, [() => Promise.reject(new Error('disk full'))])).rejects.toThrow('disk full');
  await Promise.all(Array.from({ length: 5 }, () => migrate(db, [step, step])));
  expect(await db.collection('runs').countDocuments()).toBe(2);
  await expect(migrate(db, [step])).rejects.toThrow('has format 3, and this release reads up to 2');
  await client.close();
});

test('a fresh read never shares a load that began before it asked', async () => {
  let stored = 1;
  let release;
  const read = keptFresh(async (previous) => {
    const seen = stored;
    if (previous === undefined) await new Promise((resolve) => (release = resolve));
    return seen;
  });
  const first = read(0);
  await until('the first load', () => release);
  stored = 2;
  const second = read(0);
  release();
  expect(await Promise.all([first, second, read(60_000)])).toEqual([1, 2, 2]);
});

test("a file's name stays text in its header", () => {
  expect(attachment('报"\r\nx.csv')).toBe(`attachment; filename="____x.csv"; filename*=UTF-8''%E6%8A%A5%22%0D%0Ax.csv`);
});
