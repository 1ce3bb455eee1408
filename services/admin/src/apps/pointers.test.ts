import { databaseName } from '@orrery/service-kit';
import { startBackend } from '@orrery/test-kit';
import mongoose from 'mongoose';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { releaseBucket, storeBlob } from './blobs.ts';
import { pruneReleases } from './prune.ts';
import { button, newTeam, page } from './releases.fixture.ts';

const DAY_MS = 86_400_000;

let backend, admin, people;
beforeAll(async () => {
  ({ admin } = backend = await startBackend());
  await admin.createRole([], 'testers');
  const roles = (index) => (index < 4 ? ['testers'] : []);
  people = await Promise.all(
    Array.from({ length: 12 }, (_, index) => admin.createUser({ username: `p${index}`, roles: roles(index) })),
  );
});
afterAll(() => backend.stop());

/** Everyone may open its page. Version 1 is live. */
async function openTeam(registration) {
  const team = await newTeam(admin, registration);
  const publish = (version, query, buttons = []) =>
    team.publish(version, { query, children: [page('item', buttons, { roles: ['*'] })] });
  await publish('1');
  const versions = () => Promise.all(people.map(async (person) => (await team.entryFor(person)).version));
  const on = async (wanted) => (await versions()).flatMap((version, index) => (version === wanted ? index : []));
  return { ...team, publish, on };
}

const codesOf = async (user) => (await user.get('/api/admin/me')).permissions;

describe('a canary', () => {
  test('by percentage is stable for each user, and raising it only adds people', async () => {
    const team = await openTeam({ name: 'shares' });
    await team.publish('2', 'canary=30');
    const few = await team.on('2');
    expect(await team.on('2')).toEqual(few);

    await team.deploy.put(`${team.path}/canary`, { percent: 70 });
    const more = await team.on('2');
    expect(more).toEqual(expect.arrayContaining(few));
    expect([few.length > 0, more.length > few.length, more.length < people.length]).toEqual([true, true, true]);
  });

  test("by role reaches its holders, with the canary's tree, until it is promoted for all", async () => {
    const team = await openTeam();
    await team.publish('2', 'canaryRoles=testers', [{ ...button('export'), roles: ['*'] }]);
    expect(await team.on('2')).toEqual([0, 1, 2, 3]);
    expect(await codesOf(people[0])).toContain(`${team.module}:item:export`);
    expect(await codesOf(people[4])).not.toContain(`${team.module}:item:export`);

    expect(await team.deploy.post(`${team.path}/promote`)).toEqual({ live: '2' });
    expect(await team.on('1')).toEqual([]);
  });

  test('needs a live release and real roles, and a refusal does not use up the version', async () => {
    const team = await newTeam(admin);
    expect((await team.upload(team.release('1'), 'canary=10')).body.code).toBe('nothing-live');
    await team.publish('1');
    for (const query of ['canaryRoles=nobody', 'canary=101', 'canary=']) {
      expect((await team.upload(team.release('2'), query)).status, query).toBe(400);
    }
    expect((await team.deploy.send('POST', `${team.path}/promote`)).body.code).toBe('no-canary');
    expect(await team.publish('2', { query: 'canary=10' })).toMatchObject({ live: '1', canary: { version: '2' } });
  });

  test('gives way for a user it fails for, and is withdrawn at the third distinct user', async () => {
    const team = await openTeam();
    await team.publish('2', 'canaryRoles=testers');
    for (let time = 0; time < 4; time += 1) await team.report(people[0], '2');
    // These never had the canary, so their word does not count against it.
    for (const outsider of people.slice(4, 8)) await team.report(outsider, '2');
    expect(await team.on('2')).toEqual([1, 2, 3]);

    await Promise.all([team.report(people[1], '2'), team.report(people[2], '2')]);
    expect(await team.on('2')).toEqual([]);
    expect(await team.state()).toMatchObject({ live: '1', withdrawn: { version: '2', users: 3 } });
    const { items } = await admin.get(`${team.path}/load-errors`);
    expect(items.filter(({ username }) => username === 'p0')).toMatchObject([{ count: 4, message: 'It broke.' }]);
  });
});

describe('the live pointer', () => {
  test('rolls back a step at a time, the canary first, and can go forward again', async () => {
    const team = await openTeam();
    for (const [version, query] of [['2'], ['3'], ['4', 'canary=100']]) await team.publish(version, query);
    for (const live of ['3', '2', '1']) expect(await team.deploy.post(`${team.path}/rollback`)).toEqual({ live });
    expect((await team.deploy.send('POST', `${team.path}/rollback`)).body.code).toBe('nothing-earlier');

    expect(await team.deploy.post(`${team.path}/promote`, { version: '3' })).toEqual({ live: '3' });
    expect((await team.deploy.send('POST', `${team.path}/promote`, { version: '9' })).status).toBe(404);
  });

  test('moves once when two people roll back from the same state', async () => {
    const team = await openTeam();
    for (const version of ['2', '3']) await team.publish(version);
    const { revision } = await team.state();
    await Promise.all([1, 2].map(() => admin.send('POST', `${team.path}/rollback`, { revision })));
    expect((await team.state()).live).toBe('2');
  });

  test("a release drops a button and is rolled back: the button's grants are back", async () => {
    const team = await newTeam(admin);
    await team.publish('1');
    const code = `${team.module}:item:create`;
    const role = await admin.createRole([code]);
    const user = await admin.createUser({ roles: [role] });

    await team.publish('2', { children: [page('item')] });
    expect(await codesOf(user)).not.toContain(code);
    // The role is saved meanwhile, by someone who cannot see the missing button.
    await admin.put(`/api/admin/roles/${role}/grants`, { grants: [`${team.module}:item`] });
    await team.deploy.post(`${team.path}/rollback`);
    expect(await codesOf(user)).toContain(code);
  });

  test('a menu that was retitled and moved stays so after a publish, and its service still sees the code', async () => {
    const team = await newTeam(admin);
    const children = [page('item', [button('create')]), { id: 'more', name: 'more', title: 'More', type: 'MN' }];
    await team.publish('1', { children });
    const user = await admin.createUser({ grants: [`${team.module}:item:create`] });
    await admin.patch(`/api/admin/resources/${team.module}/nodes/item`, { title: 'Parts', parentId: 'more' });

    await team.publish('2', { children });
    const tree = await user.get(`/api/admin/me/resources?module=${team.module}`);
    expect(tree).toMatchObject([{ name: 'more', children: [{ title: 'Parts', code: `${team.module}:item` }] }]);
    const { identity } = await admin.as(team.serviceToken).post('/api/admin/identities', { token: user.token });
    expect(identity.permissions).toEqual([`${team.module}:item`, `${team.module}:item:create`]);
  });
});

test('pruning keeps what is live, recent or within reach of a rollback, and frees no version', async () => {
  const { env } = backend.adminService;
  await mongoose.connect(env.MONGODB_URI, { dbName: databaseName('admin', env) });
  const team = await openTeam();
  await team.publish('2');
  for (let version = 3; version <= 14; version += 1) await team.publish(String(version), 'canary=0');
  await storeBlob(`${team.name}@cut-off`, new Map([['entry.js', Buffer.from('left by a crash')]]));

  const pruned = async () =>
    (await admin.get(`${team.path}/releases`)).items.flatMap(({ state, version }) =>
      state === 'pruned' ? version : [],
    );
  const blobs = async () =>
    (
      await releaseBucket()
        .find({ filename: { $regex: `^${team.name}@` } })
        .toArray()
    ).length;
  await pruneReleases(Date.now() + DAY_MS / 2);
  expect([await pruned(), await blobs()]).toEqual([[], 15]);

  await pruneReleases(Date.now() + 8 * DAY_MS);
  expect([await pruned(), await blobs()]).toEqual([['4', '3'], 12]);
  expect((await admin.send('GET', `/apps/${team.name}/3/entry.js`)).status).toBe(404);
  expect((await admin.send('GET', `/apps/${team.name}/1/entry.js`)).status).toBe(200);
  expect((await team.upload(team.release('3'))).body.code).toBe('version-exists');
  expect((await team.deploy.send('POST', `${team.path}/promote`, { version: '3' })).body.code).toBe('pruned');
  await mongoose.disconnect();
});
