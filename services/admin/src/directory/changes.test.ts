import { expect, test } from 'vitest';
import { statusOf, useAdmin } from '../admin.fixture.ts';

const portal = useAdmin();
const read = (cursor?: string) => portal.admin.get(`/api/admin/directory${cursor ? `?cursor=${cursor}` : ''}`);
const nothing = { people: [], roles: [], departments: [] };

test('each kind of change is sent at once, and then not again', async () => {
  const { admin } = portal;
  let { cursor } = await read();
  for (const [change, kind, entry] of [
    [() => admin.createUser({ username: 'ada' }), 'people', { username: 'ada', active: true }],
    [() => admin.createRole([], 'desk'), 'roles', { key: 'desk' }],
    [() => admin.post('/api/admin/departments', { key: 'ops', name: 'Ops' }), 'departments', { key: 'ops' }],
    [() => admin.delete('/api/admin/users/ada'), 'people', { username: 'ada', active: false }],
  ]) {
    expect(await read(cursor)).toMatchObject(nothing);
    await change();
    const answer = await read(cursor);
    expect(answer[kind]).toContainEqual(expect.objectContaining(entry));
    cursor = answer.cursor;
  }
});

test('a write that lands after later ones is not missed', async () => {
  const { admin, db } = portal;
  await admin.createUser({ username: 'bob' });
  const { cursor } = await read((await read()).cursor);
  const late = { $set: { name: 'Late', updatedAt: new Date(Date.now() - 3000) }, $inc: { revision: 1 } };
  await db.collection('users').updateOne({ _id: 'bob' }, late);
  expect((await read(cursor)).people).toContainEqual(expect.objectContaining({ name: 'Late' }));
});

test('a made-up cursor is refused', async () => {
  expect(await statusOf(portal.admin, 'GET', '/directory?cursor=yesterday')).toBe(400);
});
