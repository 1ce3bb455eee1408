import { until } from '@orrery/test-kit';
import { expect, test } from 'vitest';
import { P, signIn, statusOf, upload, useAdmin } from '../admin.fixture.ts';

const portal = useAdmin();

test('every change is logged with before and after, and never a secret', async () => {
  const { admin } = portal;
  await admin.createRole([], 'desk');
  await admin.put('/api/admin/roles/desk/grants', { grants: [`${P}:*`] });
  await admin.createUser({ username: 'ada', name: 'Ada' });
  await admin.patch('/api/admin/users/ada', { name: '=Ada' });
  await admin.patch('/api/admin/users/ada', { name: '=Ada' });
  await admin.put('/api/admin/users/ada/password', { password: 'a-very-secret-one' });
  await admin.patch('/api/admin/resources/ADMIN/nodes/role', { title: 'Jobs' });
  const { token } = await admin.post('/api/admin/api-tokens', { name: 'script', grants: [P] });
  const { deployToken } = await admin.post('/api/admin/apps', { name: 'stock' });

  const { items } = await admin.get('/api/admin/audit?actor=admin');
  expect(items.map(({ kind, action }) => `${kind} ${action}`).reverse()).toEqual([
    'role create',
    'role set-grants',
    'user create',
    'user edit',
    'user reset-password',
    'module edit-node',
    'token create',
    'app create',
  ]);
  expect(items.at(-2).changes).toEqual([{ field: 'grants', before: [], after: [`${P}:*`] }]);
  expect(items.at(-4).changes).toEqual([{ field: 'name', before: 'Ada', after: '=Ada' }]);
  expect(items[2].changes).toEqual([{ field: 'ADMIN:system:role title', after: 'Jobs' }]);

  const stored = JSON.stringify(await portal.db.collection('audit').find().toArray());
  for (const secret of ['a-very-secret-one', 'argon2', token, deployToken, 'Hash'])
    expect(stored).not.toContain(secret);
  expect(await admin.get('/api/admin/exports/audit?key=ada')).toContain(",name,Ada,'=Ada");
});

test('an entry survives a crash straight after its change, once', async () => {
  await portal.admin.post('/api/admin/posts', { key: 'crash', name: 'Crash' });
  await portal.adminService.kill();
  await portal.adminService.restart();
  expect((await portal.admin.get('/api/admin/audit?key=crash')).total).toBe(1);
});

test('a long log stops counting, and its cursor reaches every entry once', async () => {
  const rows = Array.from({ length: 1100 }, (_, index) => `many${index},Many`);
  const importer = await portal.admin.createUser({ grants: [`${P}:import`] });
  expect((await upload(importer, '/imports/users', ['username,name', ...rows].join('\n'))).status).toBe(200);
  const keys = [];
  let page = { nextCursor: '' };
  do {
    page = await portal.admin.get(`/api/admin/audit?actor=${importer.username}&pageSize=200&cursor=${page.nextCursor}`);
    expect(page).toMatchObject({ total: 1000, totalCapped: true });
    keys.push(...page.items.map(({ key }) => key));
  } while (page.nextCursor);
  expect([keys.length, new Set(keys).size]).toEqual([1100, 1100]);
});

test('the sign-in log has success, failure and sign-out, and not what a stranger typed', async () => {
  const user = await portal.admin.createUser();
  await signIn(user, { username: user.username, password: 'wrong' }, { 'user-agent': 'Test Browser' });
  await signIn(user, { username: 'my-password-by-mistake', password: 'x' });
  await user.delete('/api/admin/sessions/current');
  expect((await portal.admin.get(`/api/admin/sign-ins?username=${user.username}`)).items).toMatchObject([
    { event: 'sign-out' },
    { event: 'failure', reason: 'wrong-password', browser: 'Test Browser', address: '127.0.0.1' },
    { event: 'success', method: 'password' },
  ]);
  const exported = await portal.admin.get('/api/admin/exports/sign-ins');
  expect([exported.includes('unknown-user'), exported.includes('by-mistake')]).toEqual([true, false]);
});

test('entries past the retention setting go, and newer ones stay', async () => {
  const daysAgo = (days) => ({ at: new Date(Date.now() - days * 86_400_000), key: 'old', username: 'old' });
  for (const log of ['audit', 'signins']) await portal.db.collection(log).insertMany([daysAgo(29), daysAgo(31)]);
  expect(await statusOf(portal.admin, 'PATCH', '/settings', { auditDays: 1 })).toBe(400);
  await portal.admin.patch('/api/admin/settings', { auditDays: 30, signInLogDays: 30 });
  await portal.adminService.restart();
  for (const log of ['audit', 'signins']) {
    await until(
      `one old entry in ${log}`,
      async () => (await portal.db.collection(log).countDocuments({ key: 'old' })) === 1,
    );
  }
});

test("the portal's name and logo show before sign-in, and only a picture is taken", async () => {
  await portal.admin.patch('/api/admin/settings', { name: 'Acme' });
  expect((await upload(portal.admin, '/settings/logo', '<svg onload="x()"/>', 'PUT')).status).toBe(400);
  await upload(portal.admin, '/settings/logo', Buffer.from('89504e470d0a1a0a00', 'hex'), 'PUT');
  const { name, logo } = await portal.anonymous.get('/api/admin/portal');
  expect([name, (await portal.anonymous.send('GET', logo)).headers.get('content-type')]).toEqual(['Acme', 'image/png']);
});
