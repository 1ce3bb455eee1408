import { once } from 'node:events';
import { freePort } from '@orrery/test-kit';
import Provider from 'oidc-provider';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { statusOf, useAdmin } from '../admin.fixture.ts';

const people = {
  'id-1': { preferred_username: 'grace', name: 'Grace H', email: 'grace@example.com', groups: ['Desk'] },
  'id-2': { preferred_username: 'admin', groups: [] },
  'id-3': { preferred_username: 'imported', groups: [] },
  'id-4': { preferred_username: 'imported', groups: [] },
};
let issuer;
let server;

const portal = useAdmin(async () => {
  issuer = `http://127.0.0.1:${await freePort()}`;
  return {
    ORRERY_OIDC_ISSUER: issuer,
    ORRERY_OIDC_CLIENT_SECRET: 'client-secret',
    ORRERY_OIDC_ROLES: '*=employee, desk=desk',
  };
});

beforeAll(async () => {
  const provider = new Provider(issuer, {
    clients: [
      {
        client_id: 'orrery',
        client_secret: 'client-secret',
        redirect_uris: [portal.admin.url('/api/admin/sso/callback')],
      },
    ],
    pkce: { required: () => true },
    claims: { profile: ['preferred_username', 'name', 'groups'], email: ['email'] },
    findAccount: (_context, sub) => ({ accountId: sub, claims: () => ({ sub, ...people[sub] }) }),
  });
  server = provider.listen(new URL(issuer).port, '127.0.0.1');
  await once(server, 'listening');
  await portal.admin.createRole([], 'desk');
});
afterAll(() => server.close());

/** Follows the flow as a browser would, answering the provider's own sign-in and consent forms. */
async function signInAs(login, { redirect = '/admin/x?y=1', alter = (url) => url } = {}) {
  const jar = new Map();
  let url = new URL(portal.admin.url(`/api/admin/sso/start?redirect=${encodeURIComponent(redirect)}`));
  let body;
  while (url.origin === issuer || url.pathname.startsWith('/api/admin/sso')) {
    if (url.pathname.endsWith('/callback')) url = alter(url);
    const cookie = [...jar.values()].join('; ');
    const answer = await fetch(url, { method: body ? 'POST' : 'GET', body, headers: { cookie }, redirect: 'manual' });
    for (const line of answer.headers.getSetCookie()) jar.set(line.split('=')[0], line.split(';')[0]);
    const prompt = /name="prompt" value="(\w+)"/.exec(await answer.text())?.[1];
    body = prompt && new URLSearchParams({ prompt, login, password: 'any' });
    if (!prompt) url = new URL(answer.headers.get('location') ?? expect.fail(`${url} answered ${answer.status}`), url);
  }
  const me = await portal.anonymous.send('GET', '/api/admin/me', undefined, { cookie: [...jar.values()].join('; ') });
  return { landed: url.href.replace(portal.adminService.url, ''), user: me.body.user };
}

test('a first sign-in makes the account, and groups decide the mapped roles each time', async () => {
  expect((await portal.anonymous.get('/api/admin/portal')).singleSignOn).toBe('Single sign-on');
  expect(await signInAs('id-1')).toMatchObject({
    landed: '/admin/x?y=1',
    user: { username: 'grace', name: 'Grace H', email: 'grace@example.com', roles: ['employee', 'desk'] },
  });

  const byHand = await portal.admin.createRole([]);
  await portal.admin.put('/api/admin/users/grace/roles', { roles: ['employee', 'desk', byHand] });
  Object.assign(people['id-1'], { preferred_username: 'renamed', groups: [] });
  expect((await signInAs('id-1')).user).toMatchObject({ username: 'grace', roles: ['employee', byHand] });
  expect(await statusOf(portal.admin, 'PUT', '/users/grace/password', { password: 'a-back-door' })).toBe(409);
});

test('a matching name takes over no account, until an administrator links it, and then only once', async () => {
  expect(await signInAs('id-2')).toEqual({ landed: '/login?error=name-taken', user: undefined });
  await portal.admin.createUser({ username: 'imported' });
  expect((await signInAs('id-3')).user).toBeUndefined();
  await portal.admin.patch('/api/admin/users/imported', { signInWith: 'oidc' });
  expect((await signInAs('id-3')).user.username).toBe('imported');
  expect((await signInAs('id-4')).landed).toBe('/login?error=name-taken');
});

test('a wrong state, a redirect elsewhere and a disabled user all come to nothing', async () => {
  const alter = (url) => new URL(url.href.replace(/state=[^&]+/, 'state=other'));
  expect(await signInAs('id-1', { alter })).toEqual({ landed: '/login?error=provider', user: undefined });
  for (const redirect of ['//other.example', '/\\other.example', 'https://other.example']) {
    expect((await signInAs('id-1', { redirect })).landed).toBe('/');
  }
  await portal.admin.patch('/api/admin/users/grace', { status: 'disabled' });
  expect(await signInAs('id-1')).toEqual({ landed: '/login?error=disabled', user: undefined });
});
