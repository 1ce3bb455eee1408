import { BUNDLED_APPS } from '@orrery/routes';
import { openSocket, startPortal } from '@orrery/test-kit';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';

let portal;
beforeAll(async () => void (portal = await startPortal()));
afterAll(() => portal?.stop());

async function operationsOf(app) {
  const { paths } = await portal.anonymous.get(`/api/${app}/openapi.json`);
  return Object.entries(paths).flatMap(([pattern, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({
      name: `${method.toUpperCase()} ${pattern}`,
      method: method.toUpperCase(),
      path: pattern.replace(/\{[^}]+\}/g, 'no-such-thing'),
      permission: operation['x-permission'],
    })),
  );
}

// Permission is checked before the body, so a body that cannot be read gets past the guard and changes nothing.
async function statusOf(caller, { method, path }, headers = {}) {
  const body = method === 'GET' ? undefined : new TextEncoder().encode('{');
  return (await caller.send(method, path, body, { 'content-type': 'application/json', ...headers })).status;
}

const users = new Map();
function userWith(grants) {
  const key = grants.join();
  if (!users.has(key)) users.set(key, portal.admin.createUser({ grants }));
  return users.get(key);
}

/** Every code that does not bring one of these along, as a button brings its page. */
async function allCodesBut(codes) {
  const { permissions, resources } = await portal.admin.get('/api/admin/me');
  const leaves = (node) => (node.children?.length ? node.children.flatMap(leaves) : [node.code]);
  const brings = (grant) => codes.some((code) => `${grant}:`.startsWith(`${code}:`));
  return resources.flatMap(leaves).filter((code) => permissions.includes(code) && !brings(code));
}

describe.each(BUNDLED_APPS)('every route of %s', (app) => {
  test('answers 401 when signed out, 403 without its code, and neither with it', async () => {
    const operations = await operationsOf(app);
    expect(operations.filter(({ permission }) => permission !== 'public').length).toBeGreaterThan(3);

    for (const operation of operations) {
      const { name, permission } = operation;
      const passes = async (caller, who) => {
        const status = await statusOf(caller, operation);
        expect.soft(status === 401 || status === 403 || status >= 500, `${name} gave ${who} ${status}`).toBe(false);
      };
      expect(permission, `x-permission of ${name}`).toBeTruthy();
      if (permission === 'public') {
        await passes(portal.anonymous, 'a stranger');
        continue;
      }

      expect.soft(await statusOf(portal.anonymous, operation), `${name} signed out`).toBe(401);
      expect.soft(await statusOf(portal.anonymous.as('made-up'), operation), `${name} with a bad token`).toBe(401);
      if (permission === 'signed-in') {
        await passes(await userWith([]), 'a user with no grants');
        continue;
      }

      const codes = [permission].flat();
      expect.soft(await statusOf(await userWith([]), operation), `${name} with no grants`).toBe(403);
      const others = await userWith(await allCodesBut(codes));
      expect.soft(await statusOf(others, operation), `${name} with every other code`).toBe(403);
      for (const code of codes) await passes(await userWith([code]), `a holder of ${code}`);
    }
  });

  test("refuses a change that another origin asks for with an administrator's cookie", async () => {
    const cookie = await portal.admin.cookie();
    const changes = (await operationsOf(app)).filter(({ method }) => method !== 'GET');
    expect(changes.length).toBeGreaterThan(1);
    for (const operation of changes) {
      const status = await statusOf(portal.anonymous, operation, { cookie, origin: 'http://127.0.0.1:1' });
      expect.soft(status, operation.name).toBe(403);
    }
  });
});

test('a well-formed request from another origin changes nothing, and the same from the portal does', async () => {
  const cookie = await portal.admin.cookie();
  const create = (headers) =>
    portal.anonymous.send(
      'POST',
      '/api/admin/roles',
      { key: 'planted', name: 'Planted', grants: [] },
      { cookie, ...headers },
    );
  const roleKeys = async () => (await portal.admin.get('/api/admin/roles?q=planted')).items.map(({ key }) => key);

  for (const headers of [
    { origin: 'https://other.example' },
    { origin: 'null' },
    { origin: 'https://other.example', 'x-forwarded-host': 'other.example' },
    { 'sec-fetch-site': 'same-site' },
  ]) {
    expect((await create(headers)).body.code).toBe('cross-origin');
  }
  expect(await roleKeys()).not.toContain('planted');
  expect((await create({ origin: portal.url })).status).toBe(201);
  expect(await roleKeys()).toContain('planted');
});

test.each(BUNDLED_APPS)(
  'the live socket of %s opens for the portal, and for no other origin or stranger',
  async (app) => {
    const cookie = await portal.admin.cookie();
    const url = `${portal.url}/api/${app}/live`;

    expect((await openSocket(url, { cookie, origin: 'https://other.example' })).status).toBe(403);
    expect((await openSocket(url, { origin: portal.url })).status).toBe(401);
    const own = await openSocket(url, { cookie, origin: portal.url });
    expect(own.status).toBe(101);
    own.socket.close();
  },
);
