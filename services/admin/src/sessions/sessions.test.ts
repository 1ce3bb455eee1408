import { SERVICE_TOKENS, startService, until } from '@orrery/test-kit';
import { generate } from 'otplib';
import { expect, onTestFinished, test } from 'vitest';
import WebSocket from 'ws';
import { P, signIn, statusOf, useAdmin } from '../admin.fixture.ts';

const portal = useAdmin(async () => ({ ORRERY_TRUST_PROXY: '127.0.0.1' }));
const from = (address) => ({ 'x-forwarded-for': address });

async function withSettings(settings) {
  const { revision: _, ...before } = await portal.admin.get('/api/admin/settings');
  await portal.admin.patch('/api/admin/settings', settings);
  onTestFinished(() => portal.admin.patch('/api/admin/settings', before).then(() => undefined));
}

test('a browser gets an HttpOnly cookie, and neither password nor token is stored as it is', async () => {
  const user = await portal.admin.createUser();
  const { headers, body } = await signIn(user, {
    username: user.username.toUpperCase(),
    password: user.password,
    bearer: false,
  });
  expect(headers.get('set-cookie')).toMatch(/HttpOnly.*SameSite=Lax/);
  expect(body.token).toBeUndefined();
  expect((await portal.db.collection('users').findOne({ _id: user.username })).passwordHash).toMatch(/^\$argon2id\$/);
  expect(JSON.stringify(await portal.db.collection('sessions').find().toArray())).not.toContain(user.token);
  await user.delete('/api/admin/sessions/current');
  expect(await statusOf(user, 'GET', '/me')).toBe(401);
});

test('failures look the same for real and unknown accounts, and a burst is throttled', async () => {
  const user = await portal.admin.createUser();
  const burst = async (username) => {
    const tries = Array.from({ length: 12 }, () => signIn(user, { username, password: 'wrong' }, from('192.0.2.1')));
    return (await Promise.all(tries)).map(({ status, body }) => `${status} ${body.code}`).sort();
  };
  const answers = await burst(user.username);
  expect(answers).toEqual([...Array(8).fill('401 wrong-credentials'), ...Array(4).fill('429 too-fast')]);
  expect(await burst('nobody-at-all')).toEqual(answers);

  const right = { username: user.username, password: user.password };
  const blocked = await signIn(user, right, from('192.0.2.1'));
  expect([blocked.status, Number(blocked.headers.get('retry-after')) > 0]).toEqual([429, true]);
  expect((await signIn(user, right, from('192.0.2.2'))).status).toBe(201);
});

test('one account guessed at from many addresses is throttled too', async () => {
  const guess = (place) => signIn(portal.admin, { username: 'hunted', password: 'wrong' }, from(`198.51.100.${place}`));
  for (let place = 0; place < 50; place += 1) expect((await guess(place)).status).toBe(401);
  expect((await guess(99)).status).toBe(429);
});

test("changing a password ends the user's other sign-ins, for other services too", async () => {
  const here = await portal.admin.createUser();
  const elsewhere = await here.signIn(here.username, here.password);
  expect(await statusOf(here, 'PUT', '/me/password', { current: 'wrong', password: 'a-fresh-one' })).toBe(400);
  await here.put('/api/admin/me/password', { current: here.password, password: 'a-fresh-one' });
  const known = async ({ token }) =>
    !!(await here.as(SERVICE_TOKENS.hmi).post('/api/admin/identities', { token })).identity;
  expect([await known(here), await known(elsewhere)]).toEqual([true, false]);
  const questions = [elsewhere, here, { token: 'nonsense' }, portal.admin, here].map(({ token }) => ({ token }));
  const { answers } = await here.as(SERVICE_TOKENS.hmi).post('/api/admin/identity-batches', { questions });
  const names = [undefined, here.username, undefined, 'admin', here.username];
  expect(answers.map(({ identity }) => identity?.username)).toEqual(names);
  expect((await here.get('/api/admin/me/sessions')).items).toMatchObject([{ current: true }]);
});

test('a reset can force a change, and the policy holds for the new password', async () => {
  await withSettings({ passwordMinLength: 12, passwordKinds: 3, passwordHistory: 3 });
  const { username, password: first } = await portal.admin.createUser();
  expect(await statusOf(portal.admin, 'PUT', `/users/${username}/password`, { password: 'Short-1' })).toBe(400);
  const password = 'Temporary-password-1';
  await portal.admin.put(`/api/admin/users/${username}/password`, { password, mustChange: true });

  const attempt = async (newPassword?) => (await signIn(portal.admin, { username, password, newPassword })).body;
  expect((await attempt()).code).toBe('password-change-required');
  for (const refused of ['onlysmallletters', password, first])
    expect((await attempt(refused)).errors[0].path).toBe('newPassword');
  expect((await attempt('My-own-password-2')).token).toBeTruthy();
  expect((await signIn(portal.admin, { username, password: 'My-own-password-2' })).status).toBe(201);
});

test('a password expires', async () => {
  await withSettings({ passwordMaxDays: 90 });
  const { username, password } = await portal.admin.createUser();
  await portal.db.collection('users').updateOne({ _id: username }, { $set: { passwordSetAt: new Date('2020-01-01') } });
  expect((await signIn(portal.admin, { username, password })).body.code).toBe('password-change-required');
});

test.each([
  ['lastSeenAt', 13],
  ['createdAt', 169],
])('a sign-in ends when its %s is %i hours ago', async (field, hours) => {
  const user = await portal.admin.createUser();
  const age = (by) =>
    portal.db
      .collection('sessions')
      .updateOne({ username: user.username }, { $set: { [field]: new Date(Date.now() - by * 3_600_000) } });
  await age(hours - 2);
  expect(await statusOf(user, 'GET', '/me')).toBe(200);
  await age(hours);
  expect(await statusOf(user, 'GET', '/me')).toBe(401);
});

test('renewing swaps the token and keeps the absolute limit', async () => {
  const { username, password } = await portal.admin.createUser();
  const first = (await signIn(portal.admin, { username, password })).body;
  const second = await portal.admin.as(first.token).put('/api/admin/sessions/current', { renew: true });
  expect(second.expiresAt).toBe(first.expiresAt);
  expect(await statusOf(portal.admin.as(first.token), 'GET', '/me')).toBe(401);
  expect(await statusOf(portal.admin.as(second.token), 'GET', '/me')).toBe(200);
});

test('one-time and recovery codes each work once', async () => {
  const user = await portal.admin.createUser();
  const { username, password } = user;
  const { secret, uri } = await user.post('/api/admin/me/two-step', { password });
  expect(uri).toMatch(/^otpauth:\/\/totp\/Orrery/);
  expect((await signIn(user, { username, password })).status).toBe(201);
  const now = await generate({ secret });
  const { recoveryCodes } = await user.post('/api/admin/me/two-step/confirm', { code: now });

  const outcome = async (code?) => (await signIn(user, { username, password, code })).body.code ?? 'in';
  expect((await signIn(user, { username, password: 'wrong' })).body.code).toBe('wrong-credentials');
  const next = await generate({ secret, epoch: Date.now() / 1000 + 30 });
  const outcomes = [];
  for (const code of [undefined, now, next, next, recoveryCodes[0].toUpperCase(), recoveryCodes[0]])
    outcomes.push(await outcome(code));
  expect(outcomes).toEqual(['code-required', 'wrong-code', 'in', 'wrong-code', 'in', 'wrong-code']);
  expect(JSON.stringify(await portal.admin.get(`/api/admin/audit?key=${username}`))).not.toContain(secret);

  await portal.admin.delete(`/api/admin/users/${username}/two-step`);
  expect(await outcome()).toBe('in');
});

test("a browser on one instance hears of another instance's changes, and of a forced sign-out", async () => {
  const second = await startService('admin', { ...portal.adminService.env, PORT: '0' });
  onTestFinished(() => second.kill().then(() => undefined));
  const role = await portal.admin.createRole([]);
  const user = await portal.admin.createUser({ roles: [role] });
  const heard = [];
  const socket = new WebSocket(`ws://127.0.0.1:${second.port}/api/admin/live`, { headers: user.headers });
  socket.on('message', (data) => heard.push(JSON.parse(String(data)).type)).on('close', (code) => heard.push(code));

  await until('the greeting', () => heard.length > 0);
  heard.length = 0;
  await portal.admin.put(`/api/admin/roles/${role}/grants`, { grants: [P] });
  await until('the change', () => heard.includes('access-changed'));

  const { items } = await portal.admin.get(`/api/admin/sessions?q=${user.username}`);
  expect(items).toMatchObject([{ username: user.username, online: true }]);
  await portal.admin.delete(`/api/admin/sessions/${items[0].id}`);
  await until('the end', () => heard.includes(4401));
  expect(heard.at(-2)).toBe('signed-out');
});
