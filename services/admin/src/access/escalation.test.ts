import { describe, expect, test } from 'vitest';
import { inDays, P, permissionsOf, R, RESOURCE, statusOf, upload, useAdmin } from '../admin.fixture.ts';

const portal = useAdmin();
const TOKEN = 'ADMIN:system:token';
const ownRole = async (user) => (await user.get('/api/admin/me')).user.roles.at(-1);

describe('nobody gains more than they hold', () => {
  test('through grants', async () => {
    const grants = [`${R}:create`, `${R}:setMenu`, `${R}:edit`, `${R}:delete`];
    const editor = await portal.admin.createUser({ grants });
    const role = await ownRole(editor);
    for (const code of [`${P}:create`, '*', '*:*:*', 'ADMIN:*', `${R}:*`, 'HMI:001']) {
      expect(await statusOf(editor, 'POST', '/roles', { key: 'wider', name: 'Wider', grants: [code] }), code).toBe(403);
      expect(await statusOf(editor, 'PUT', `/roles/${role}/grants`, { grants: [...grants, code] }), code).toBe(403);
    }
    expect(await statusOf(editor, 'PUT', `/roles/${role}/grants`, { grants, routes: ['GET /api/admin/users'] })).toBe(
      403,
    );
    expect(
      await statusOf(editor, 'POST', '/roles', { key: 'same', name: 'Same', grants, routes: ['GET /api/admin/roles'] }),
    ).toBe(201);

    const stronger = await portal.admin.createRole([P]);
    expect(await statusOf(editor, 'PUT', `/roles/${stronger}/grants`, { grants: [] })).toBe(403);
    expect(await statusOf(editor, 'DELETE', `/roles/${stronger}`)).toBe(403);
  });

  test('through a wider data scope', async () => {
    const narrow = await portal.admin.createRole([P]);
    await portal.admin.patch(`/api/admin/roles/${narrow}`, { dataScope: 'own' });
    const editor = await portal.admin.createUser({ roles: [narrow], grants: [`${R}:*`] });
    expect(await statusOf(editor, 'PATCH', `/roles/${narrow}`, { dataScope: 'all' })).toBe(403);
    expect(await statusOf(editor, 'PUT', `/roles/${await ownRole(editor)}/grants`, { grants: [`${R}:*`, P] })).toBe(
      403,
    );
  });

  test('through moving themselves, or moving a department below their own', async () => {
    for (const key of ['near', 'far']) await portal.admin.post('/api/admin/departments', { key, name: key });
    const narrow = await portal.admin.createRole(['WORK:all']);
    await portal.admin.patch(`/api/admin/roles/${narrow}`, { dataScope: 'departmentAndBelow' });
    const clerk = await portal.admin.createUser({
      department: 'near',
      roles: [narrow],
      grants: [`${P}:*`, 'ADMIN:system:department:*'],
    });
    expect(await statusOf(clerk, 'PATCH', `/users/${clerk.username}`, { department: 'far' })).toBe(403);
    expect((await upload(clerk, '/imports/users', `username,name,department\n${clerk.username},Me,far`)).status).toBe(
      403,
    );
    expect(await statusOf(clerk, 'PATCH', '/departments/far', { parent: 'near' })).toBe(403);
    expect(await statusOf(clerk, 'PATCH', '/departments/far', { name: 'Further' })).toBe(200);
  });

  test('through roles, or a new user', async () => {
    const clerk = await portal.admin.createUser({ grants: [`${P}:*`] });
    const own = await ownRole(clerk);
    const person = { username: 'made', name: 'Made', password: 'long-enough' };
    expect(await statusOf(clerk, 'PUT', `/users/${clerk.username}/roles`, { roles: [own, 'admin'] })).toBe(403);
    expect(await statusOf(clerk, 'PUT', '/users/admin/roles', { roles: [] })).toBe(403);
    expect(await statusOf(clerk, 'POST', '/users', { ...person, roles: ['admin'] })).toBe(403);
    expect(await statusOf(clerk, 'POST', '/users', { ...person, roles: [own] })).toBe(201);

    const creator = await portal.admin.createUser({ grants: [`${P}:create`] });
    const empty = await portal.admin.createRole([]);
    expect(await statusOf(creator, 'POST', '/users', { ...person, username: 'other', roles: [empty] })).toBe(403);
  });

  test('through outlasting a role that expires', async () => {
    const role = await portal.admin.createRole([`${P}:*`]);
    const [guest, friend] = [await portal.admin.createUser(), await portal.admin.createUser()];
    const until = (days) => ({ roles: [role], expiries: [{ role, until: inDays(days) }] });
    await portal.admin.put(`/api/admin/users/${guest.username}/roles`, until(2));
    expect(await statusOf(guest, 'PUT', `/users/${guest.username}/roles`, { roles: [role], expiries: [] })).toBe(403);
    expect(await statusOf(guest, 'PUT', `/users/${friend.username}/roles`, until(3))).toBe(403);
    expect(await statusOf(guest, 'PUT', `/users/${friend.username}/roles`, until(1))).toBe(200);
  });

  test("through a stronger user's account", async () => {
    const desk = await portal.admin.createUser({ grants: [`${P}:*`, 'ADMIN:audit:online:*'] });
    expect(await statusOf(desk, 'PUT', '/users/admin/password', { password: 'now-it-is-mine' })).toBe(403);
    expect(await statusOf(desk, 'PATCH', '/users/admin', { signInWith: 'ldap' })).toBe(403);
    expect(await statusOf(desk, 'PATCH', '/users/admin', { status: 'disabled' })).toBe(403);
    expect(await statusOf(desk, 'DELETE', '/users/admin/two-step')).toBe(403);
    expect(await statusOf(desk, 'DELETE', '/users/admin/sessions')).toBe(403);
    const weaker = await portal.admin.createUser({ grants: [P] });
    expect(await statusOf(desk, 'PUT', `/users/${weaker.username}/password`, { password: 'a-new-password' })).toBe(200);
  });

  test('through a people import', async () => {
    const clerk = await portal.admin.createUser({ grants: [`${P}:*`] });
    for (const row of [`${clerk.username},Me,admin,`, 'fresh,Fresh,admin,', 'admin,Renamed,,', 'fresh,Fresh,,Welder']) {
      expect((await upload(clerk, '/imports/users', `username,name,roles,post\n${row}`)).status, row).toBe(403);
    }
    expect(await statusOf(portal.admin, 'GET', '/users/fresh')).toBe(404);
  });

  test('through an API token', async () => {
    const owner = await portal.admin.createUser({ grants: [`${TOKEN}:create`, P, `${R}:*`] });
    const make = (api, body) => api.send('POST', '/api/admin/api-tokens', { name: 'script', ...body });
    expect((await make(owner, { grants: ['*'] })).status).toBe(403);
    expect((await make(owner, { routes: ['POST /api/admin/users'] })).status).toBe(403);

    const program = owner.as((await make(owner, { grants: [`${TOKEN}:create`, `${R}:create`] })).body.token);
    expect(await statusOf(program, 'GET', '/users')).toBe(403);
    expect((await make(program, { grants: [P] })).status).toBe(403);
    expect(await statusOf(program, 'POST', '/roles', { key: 'by-token', name: 'x', grants: [P] })).toBe(403);
    expect(await statusOf(program, 'PUT', '/me/password', { current: owner.password, password: 'another-one' })).toBe(
      403,
    );

    const reader = owner.as((await make(owner, { routes: ['GET /api/admin/users'] })).body.token);
    expect(await statusOf(reader, 'GET', '/users/admin')).toBe(403);
    await portal.admin.patch(`/api/admin/roles/${await ownRole(owner)}`, { dataScope: 'own' });
    expect((await reader.get('/api/admin/users')).total).toBe(1);
    await portal.admin.put(`/api/admin/users/${owner.username}/roles`, { roles: [] });
    expect([await statusOf(reader, 'GET', '/users'), await permissionsOf(program)]).toEqual([403, []]);
  });

  test("through a resource's name, `permission`, `roles` or place", async () => {
    const editor = await portal.admin.createUser({ grants: [`${RESOURCE}:*`] });
    const role = await ownRole(editor);
    const before = await permissionsOf(editor);
    const add = (node) =>
      editor.send('POST', '/api/admin/resources/ADMIN/nodes', {
        title: 'Mine',
        type: 'BT',
        parentId: 'resource',
        ...node,
      });
    const edit = (id, patch) => statusOf(editor, 'PATCH', `/resources/ADMIN/nodes/${id}`, patch);

    expect((await add({ name: 'a', permission: `${P}:create` })).status).toBe(400);
    expect((await add({ name: 'a', permission: 'system:principal:create' })).status).toBe(400);
    expect((await add({ name: 'a', permission: '*' })).status).toBe(400);
    expect((await add({ name: 'create', parentId: 'principal', roles: [role] })).status).toBe(400);
    expect((await add({ name: 'a', parentId: 'principal', roles: [role] })).status).toBe(403);
    expect((await add({ name: 'a', parentId: 'principal', roles: ['*'] })).status).toBe(403);
    expect(await edit('principal', { roles: [role] })).toBe(400);
    expect(await edit('resource-edit', { permission: `${P}:create` })).toBe(400);
    expect(await edit('resource-edit', { parentId: 'principal' })).toBe(400);

    const folder = (await add({ name: 'open', type: 'MN', componentPath: 'Layout', roles: [role] })).body.id;
    expect(await edit('principal', { parentId: folder })).toBe(403);
    expect(await edit('principal', { parentId: 'resource' })).toBe(200);
    expect(await permissionsOf(editor)).toEqual([...before, `${RESOURCE}:open`]);
  });

  test('through a menu import', async () => {
    const importer = await portal.admin.createUser({ grants: [`${RESOURCE}:import`] });
    const button = { id: 'b', name: 'b', title: 'B', type: 'BT', roles: ['*'], permission: `${R}:create` };
    const module = (name, children) => ({ modules: [{ id: name, name, title: name, type: 'MD', children }] });
    await importer.post('/api/admin/resources/import', module('OTHER', [button]));
    await importer.post(
      '/api/admin/resources/import',
      module('ADMIN', [{ id: 'system', name: 'system', title: 'S', type: 'MN', roles: ['*'] }]),
    );
    expect(await statusOf(importer, 'POST', '/roles', { key: 'no', name: 'No' })).toBe(403);
    expect(await statusOf(importer, 'GET', '/roles')).toBe(403);
    expect(await permissionsOf(importer)).toContain(`OTHER:${R}:create`);
  });
});
