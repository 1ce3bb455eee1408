import { until } from '@orrery/test-kit';
import { expect, test } from 'vitest';
import { inDays, P, permissionsOf, signIn, statusOf, useAdmin } from '../admin.fixture.ts';

const portal = useAdmin();

test('a user is created, edited, disabled and deleted, and the username is never reused', async () => {
  const { admin } = portal;
  const ada = await admin.createUser({ username: 'ada', email: 'ada@example.com' });
  const edited = await admin.patch('/api/admin/users/ada', { name: 'Ada L', email: null, employeeNumber: '00123' });
  expect(edited).toMatchObject({ username: 'ada', name: 'Ada L', employeeNumber: '00123', hasPassword: true });
  expect(JSON.stringify(edited)).not.toMatch(/email|argon2|epoch/);
  expect(await statusOf(admin, 'POST', '/users', { username: 'ADA', name: 'x', password: 'long-enough' })).toBe(409);

  await admin.patch('/api/admin/users/ada', { status: 'disabled' });
  await admin.patch('/api/admin/users/ada', { status: 'active' });
  expect(await statusOf(ada, 'GET', '/me')).toBe(401);

  await admin.delete('/api/admin/users/ada');
  expect(await statusOf(admin, 'GET', '/users/ada')).toBe(404);
  const again = await admin.send('POST', '/api/admin/users', { username: 'ada', name: 'x', password: 'long-enough' });
  expect(again.body.detail).toContain('never reused');
});

test('bad fields are named, in the language asked for, and objects never reach a query', async () => {
  const { admin } = portal;
  const bad = await admin.send(
    'POST',
    '/api/admin/users',
    { username: 'a b', email: 'no' },
    { 'accept-language': 'zh-CN' },
  );
  expect(bad.status).toBe(400);
  expect(bad.body.errors.map(({ path }) => path).sort()).toEqual(['email', 'name', 'username']);
  expect(bad.body.errors.find(({ path }) => path === 'name').message).toBe('必填。');
  expect((await signIn(admin, { username: { $ne: '' }, password: { $ne: '' } })).status).toBe(400);
  expect((await admin.get(`/api/admin/users?q=${encodeURIComponent('.*(\0')}`)).total).toBe(0);
});

test('two people editing one record get a conflict, not a lost update', async () => {
  const { username } = await portal.admin.createUser();
  const { revision } = await portal.admin.get(`/api/admin/users/${username}`);
  const edits = ['One', 'Two'].map((name) => statusOf(portal.admin, 'PATCH', `/users/${username}`, { name, revision }));
  expect((await Promise.all(edits)).sort()).toEqual([200, 409]);
});

test('deleting something in use says what uses it', async () => {
  const { admin } = portal;
  await admin.post('/api/admin/departments', { key: 'used', name: 'Used' });
  await admin.post('/api/admin/posts', { key: 'clerk', name: 'Clerk' });
  const role = await admin.createRole([]);
  await admin.createUser({ username: 'holder', department: 'used', roles: [role] });
  await admin.patch('/api/admin/users/holder', { post: 'clerk' });
  await admin.patch('/api/admin/departments/used', { leader: 'holder' });

  for (const [path, user] of [
    ['departments/used', 'holder'],
    ['posts/clerk', 'holder'],
    [`roles/${role}`, 'holder'],
    ['users/holder', 'used'],
  ]) {
    const { status, body } = await admin.send('DELETE', `/api/admin/${path}`);
    expect([status, body.detail]).toEqual([409, expect.stringMatching(new RegExp(`in use by .*${user}`))]);
  }
});

test('departments cannot form a ring, even when two moves cross', async () => {
  const { admin } = portal;
  for (const key of ['left', 'right']) await admin.post('/api/admin/departments', { key, name: key });
  await Promise.all([
    statusOf(admin, 'PATCH', '/departments/left', { parent: 'right' }),
    statusOf(admin, 'PATCH', '/departments/right', { parent: 'left' }),
  ]);
  const { items } = await admin.get('/api/admin/departments');
  expect(items.filter(({ key, parent }) => ['left', 'right'].includes(key) && parent).length).toBeLessThan(2);
  expect(await statusOf(admin, 'PATCH', '/departments/left', { parent: 'left' })).toBe(400);
});

test("a role's data scope limits the people seen, and only for what that role grants", async () => {
  const { admin } = portal;
  await admin.post('/api/admin/departments', { key: 'plant', name: 'Plant' });
  await admin.post('/api/admin/departments', { key: 'line', name: 'Line', parent: 'plant' });
  await admin.createUser({ username: 'peer', department: 'plant' });
  await admin.createUser({ username: 'below', department: 'line' });
  const role = await admin.createRole([`${P}:*`]);
  const boss = await admin.createUser({ username: 'boss', department: 'plant', roles: [role, 'employee'] });

  const seenWith = async (dataScope) => {
    await admin.patch(`/api/admin/roles/${role}`, { dataScope });
    return (await boss.get('/api/admin/users?pageSize=200')).items.map(({ username }) => username);
  };
  expect(await seenWith('all')).toContain('admin');
  expect(await seenWith('departmentAndBelow')).toEqual(['below', 'boss', 'peer']);
  expect(await seenWith('own')).toEqual(['boss']);
  expect(await seenWith('department')).toEqual(['boss', 'peer']);
  expect(await statusOf(boss, 'GET', '/users/below')).toBe(404);
  expect(await statusOf(boss, 'PATCH', '/users/below', { name: 'x' })).toBe(404);
  expect(await statusOf(boss, 'PATCH', '/users/peer', { department: 'line' })).toBe(403);
  expect((await boss.get('/api/admin/exports/users')).trim().split('\r\n')).toHaveLength(3);
});

test.each([
  ["a user's date for a role", 'users', 'roleExpiries.0.until'],
  ["the role's own date", 'roles', 'expiresAt'],
])('access ends at %s, and the audit log says so', async (_name, collection, field) => {
  const { admin, db } = portal;
  const role = await admin.createRole([P]);
  const user = await admin.createUser();
  await admin.put(`/api/admin/users/${user.username}/roles`, { roles: [role], expiries: [{ role, until: inDays(1) }] });
  expect(await permissionsOf(user)).toEqual([P]);

  const _id = collection === 'users' ? user.username : role;
  await db
    .collection(collection)
    .updateOne({ _id }, { $set: { [field]: new Date(Date.now() - 1) }, $inc: { revision: 1 } });
  await until('the role to end', async () => (await statusOf(user, 'GET', '/users')) === 403);
  const entry = await until('the audit entry', async () =>
    (await admin.get(`/api/admin/audit?key=${user.username}`)).items.find(({ action }) => action === 'expire-roles'),
  );
  expect(entry.changes).toContainEqual({ field: 'roles', before: [role], after: [] });
});

test('the last administrator stays, also when the last two disable each other at once', async () => {
  const { admin } = portal;
  expect(await statusOf(admin, 'PATCH', '/users/admin', { status: 'disabled' })).toBe(409);
  expect(await statusOf(admin, 'DELETE', '/users/admin')).toBe(409);
  expect(await statusOf(admin, 'PUT', '/users/admin/roles', { roles: [] })).toBe(409);
  const dated = { roles: ['admin'], expiries: [{ role: 'admin', until: inDays(1) }] };
  expect(await statusOf(admin, 'PUT', '/users/admin/roles', dated)).toBe(409);
  expect(await statusOf(admin, 'PUT', '/roles/admin/grants', { grants: [] })).toBe(409);
  expect(await statusOf(admin, 'DELETE', '/roles/admin')).toBe(409);

  let survivor = admin;
  for (let round = 0; round < 8; round += 1) {
    const pair = [survivor, await survivor.createUser({ roles: ['admin'] })];
    const statuses = await Promise.all(
      pair.map((one, index) => statusOf(one, 'PATCH', `/users/${pair[1 - index].username}`, { status: 'disabled' })),
    );
    expect(statuses.filter((status) => status === 200)).toHaveLength(1);
    survivor = pair[statuses.indexOf(200)];
    expect((await survivor.get('/api/admin/users?role=admin&status=active')).total).toBe(1);
  }
});
