import { walk } from '@orrery/access';
import { expect, test } from 'vitest';
import { P, permissionsOf, R, RESOURCE, statusOf, upload, useAdmin } from '../admin.fixture.ts';

const portal = useAdmin();
const edit = (id, patch) => portal.admin.send('PATCH', `/api/admin/resources/ADMIN/nodes/${id}`, patch);
const nodesOf = async (user) =>
  (await user.get('/api/admin/me')).resources.flatMap((root) => [...walk(root)].map(({ node }) => node));

const menu = (name, title) => `// kept by hand
[{ "id": "m", "name": "OFFICE", "title": "Office", "type": "MD", "children": [
  { "id": "p", "name": "${name}", "title": "${title}", "uri": "part", "componentPath": "views/part", "type": "MN",
    "children": [{ "id": "b", "name": "add", "title": "Add", "type": "BT", "permission": "stock:part:add" }] }] }]`;

test('a button grants its page, a page only itself, and a wildcard all below', async () => {
  const held = async (code) => permissionsOf(await portal.admin.createUser({ grants: [code] }));
  expect(await held(`${P}:edit`)).toEqual([P, `${P}:edit`]);
  expect(await held(P)).toEqual([P]);
  expect(await held(`${R}:*`)).toEqual(expect.arrayContaining([R, `${R}:create`, `${R}:setMenu`]));
  expect(await held('*:*:*')).toEqual(await permissionsOf(portal.admin));
  expect(await statusOf(portal.admin, 'POST', '/roles', { key: 'typo', name: 'Typo', grants: [`${P}:nothing`] })).toBe(
    400,
  );

  const user = await portal.admin.createUser({ grants: [P] });
  expect(await user.get('/api/admin/me/resources?module=ADMIN')).toMatchObject([
    { name: 'system', children: [{ name: 'principal', children: [] }] },
  ]);
  expect((await user.get('/api/admin/me')).apps.map(({ name }) => name)).toEqual(['admin']);
});

test('a declared page that is retitled and moved keeps its code, its address and its API', async () => {
  const user = await portal.admin.createUser({ grants: [R] });
  const { id } = await portal.admin.post('/api/admin/resources/ADMIN/nodes', {
    name: 'mine',
    title: 'Mine',
    type: 'MN',
  });
  await edit('role', { title: 'Jobs', parentId: id });
  expect((await nodesOf(user)).slice(1)).toMatchObject([
    { code: 'ADMIN:mine' },
    { code: R, title: 'Jobs', path: '/system/role' },
  ]);
  expect(await statusOf(user, 'GET', '/roles')).toBe(200);

  expect(await statusOf(portal.admin, 'DELETE', '/resources/ADMIN/nodes/role')).toBe(409);
  await portal.admin.delete(`/api/admin/resources/ADMIN/nodes/${id}`);
  await edit('role', { title: null });
  expect((await nodesOf(user)).slice(1)).toMatchObject([{ code: 'ADMIN:system' }, { title: { en: 'Roles' } }]);
});

test('siblings take the order given', async () => {
  const { tree } = await portal.admin.put('/api/admin/resources/ADMIN/order', {
    parentId: 'system',
    ids: ['resource', 'role'],
  });
  expect(tree.children[0].children.slice(0, 3).map(({ name }) => name)).toEqual(['resource', 'role', 'principal']);
});

test('a disabled node is gone for everyone, API included, unless that locks administrators out', async () => {
  const byRoute = await portal.admin.createUser({ grants: [] });
  const [role] = (await byRoute.get('/api/admin/me')).user.roles;
  await portal.admin.put(`/api/admin/roles/${role}/grants`, { grants: [], routes: ['GET /api/admin/departments'] });
  expect([await statusOf(byRoute, 'GET', '/departments'), await nodesOf(byRoute)]).toEqual([200, []]);

  await edit('department', { disabled: true });
  expect(await statusOf(portal.admin, 'GET', '/departments')).toBe(403);
  expect(await statusOf(portal.admin, 'POST', '/departments', { key: 'a', name: 'A' })).toBe(403);
  expect(await statusOf(byRoute, 'GET', '/departments')).toBe(403);
  await edit('department', { disabled: false });
  expect(await statusOf(portal.admin, 'GET', '/departments')).toBe(200);
  for (const id of ['admin', 'system', 'resource', 'resource-edit'])
    expect((await edit(id, { disabled: true })).body.code).toBe('lock-out');
});

test.each([
  'javascript:alert(1)',
  ' javascript:alert(1)',
  'java\nscript:alert(1)',
  '//other.example',
  '/\\other.example',
])('the address %j is refused', async (uri) => {
  expect(
    await statusOf(portal.admin, 'POST', '/resources/ADMIN/nodes', { name: 'link', title: 'Link', type: 'MN', uri }),
  ).toBe(400);
});

test('a menu file is previewed, imported and exported, and grants outlive a rename', async () => {
  const send = async (content, query = '') =>
    (await upload(portal.admin, `/resources/import/file${query}`, content)).body;
  expect((await send(menu('part', 'Parts'), '?dryRun=true')).modules[0].added).toEqual([
    'OFFICE',
    'OFFICE:part',
    'OFFICE:part:add',
  ]);
  expect(await statusOf(portal.admin, 'GET', '/exports/resources?module=OFFICE')).toBe(404);

  await send(menu('part', 'Parts'));
  const user = await portal.admin.createUser({ grants: ['stock:part:add'] });
  const { modules } = await send(menu('item', 'Items'));
  expect(modules[0].changed[0]).toMatchObject({ code: 'OFFICE:item', fields: [{ field: 'name' }, { field: 'title' }] });
  expect(await permissionsOf(user)).toEqual(['OFFICE:item', 'OFFICE:item:add', 'OFFICE:stock:part:add']);

  const again = await send(JSON.stringify(await portal.admin.get('/api/admin/exports/resources')));
  expect(again.modules.flatMap(({ added, removed, changed }) => [...added, ...removed, ...changed])).toEqual([]);
  expect(await send('[{ "name": ')).toMatchObject({ status: 400, line: 1 });
  expect(await permissionsOf(portal.admin)).toContain(`${RESOURCE}:edit`);
});
