import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { startMongo } from '@orrery/embedded-mongo';
import { openService, type Identify } from '@orrery/service-kit';
import type { FastifyInstance, InjectOptions } from 'fastify';
import { beforeAll, expect, test } from 'vitest';
import { codes } from '../generated/codes.ts';
import { service } from '../service.ts';

const HOLDS: Record<string, string[]> = { viewer: [codes.item], manager: Object.values(codes) };

/** In place of asking ADMIN, a token is the name of one of the people above. */
const identify: Identify = async (name) => {
  const permissions = HOLDS[name];
  return permissions && { kind: 'user', username: name, name, roles: [], permissions, routes: [], scopes: [] };
};

let app: FastifyInstance;

beforeAll(async () => {
  const folder = await mkdtemp(path.join(tmpdir(), 'APP_NAME-'));
  const mongo = await startMongo(folder);
  app = await openService({ ...service, identify }, { MONGODB_URI: mongo.uri, LOG_LEVEL: 'silent' });
  return async () => {
    await app.close();
    await mongo.stop();
    await rm(folder, { recursive: true });
  };
});

function call(who: string, method: InjectOptions['method'], url: string, body?: object) {
  return app.inject({ method, url: `/api/APP_NAME${url}`, body, headers: { authorization: `Bearer ${who}` } });
}

test('a manager adds, changes and deletes an item', async () => {
  const { id } = (await call('manager', 'POST', '/items', { name: 'Bolt (M6)', quantity: 40 })).json();
  await call('manager', 'PATCH', `/items/${id}`, { quantity: 39 });
  expect((await call('viewer', 'GET', '/items?q=(m6')).json()).toMatchObject({
    items: [{ name: 'Bolt (M6)', quantity: 39, createdBy: 'manager' }],
    total: 1,
  });

  expect((await call('manager', 'DELETE', `/items/${id}`)).statusCode).toBe(204);
  expect((await call('manager', 'DELETE', `/items/${id}`)).statusCode).toBe(404);
});

test('a viewer cannot add an item, and a stranger cannot look', async () => {
  expect((await call('viewer', 'POST', '/items', { name: 'Nut', quantity: 1 })).statusCode).toBe(403);
  expect((await call('stranger', 'GET', '/items')).statusCode).toBe(401);
});

test('a bad field is named', async () => {
  const answer = await call('manager', 'POST', '/items', { name: 'Nut', quantity: -1 });
  expect(answer.json()).toMatchObject({ status: 400, errors: [{ path: 'quantity' }] });
});
