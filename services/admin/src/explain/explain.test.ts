import { isPage, walk } from '@orrery/access';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { P, R, statusOf, useAdmin } from '../admin.fixture.ts';

const portal = useAdmin();
const ask = (what, query) => portal.admin.get(`/api/admin/access/${what}?${new URLSearchParams(query)}`);

test('Explain names the role and the grant, or what is missing and who has it', async () => {
  await portal.admin.createRole([`${P}:edit`], 'desk');
  await portal.admin.createRole([`${R}:*`], 'keeper');
  await portal.admin.createUser({ username: 'ada', roles: ['desk', 'keeper'] });
  const explain = (question) => ask('explain', { username: 'ada', ...question });

  expect((await explain({ code: P })).reasons).toEqual([{ role: 'desk', via: 'button', source: `${P}:edit`, code: P }]);
  expect((await explain({ route: 'POST /api/admin/roles' })).reasons).toMatchObject([
    { role: 'keeper', via: 'wildcard', source: `${R}:*` },
  ]);
  expect(await explain({ route: 'DELETE /api/admin/users/:username' })).toMatchObject({
    allowed: false,
    missing: [`${P}:delete`],
    rolesThatWould: ['admin'],
  });
  expect(await explain({ route: 'GET /api/admin/me' })).toMatchObject({ allowed: true, open: 'signed-in' });

  await portal.admin.post('/api/admin/api-tokens', { name: 'sync', routes: ['PATCH /api/admin/users/:username'] });
  expect(await ask('holders', { route: 'PATCH /api/admin/users/:username' })).toMatchObject({
    items: [{ username: 'ada', roles: ['desk'] }, { username: 'admin' }],
    tokens: [{ name: 'sync', owner: 'admin' }],
  });
  expect((await ask('preview', { role: 'desk' })).resources[0].children[0].children).toMatchObject([{ code: P }]);
});

test('before a role is saved, it is known who gains and who loses what', async () => {
  await portal.admin.createRole([`${P}:edit`], 'changing');
  await portal.admin.createUser({ username: 'only', roles: ['changing'] });
  await portal.admin.createUser({ username: 'both', roles: ['changing', 'desk'] });
  await portal.admin.createUser({ username: 'all', roles: ['changing', 'admin'] });
  const impact = await portal.admin.post('/api/admin/roles/changing/impact', { grants: [R] });
  expect(impact).toMatchObject({ gains: [R], loses: [P, `${P}:edit`], unaffected: 1 });
  const byPerson = Object.fromEntries(
    impact.groups.map(({ people, gains, loses }) => [people[0].username, [gains, loses]]),
  );
  expect(byPerson).toEqual({ only: [[R], [P, `${P}:edit`]], both: [[R], []] });
  expect((await portal.admin.get('/api/admin/roles/changing')).grants).toEqual([`${P}:edit`]);
});

test("for random overlays and grants, the user's tree, the API guard and Explain agree", async () => {
  const { admin } = portal;
  const role = await admin.createRole([]);
  const user = await admin.createUser({ roles: [role] });
  const { tree } = (await admin.get('/api/admin/resources')).items.find(({ module }) => module === 'ADMIN');
  const nodes = [...walk(tree)].map(({ node }) => node).slice(1);
  const menus = nodes.filter(({ type }) => type === 'MN');
  // With no body and keys that name nothing, an allowed call changes nothing.
  const routes = (await ask('routes', {})).items.filter(
    ({ app, permission }) => app === 'admin' && permission[0].includes(':'),
  );
  expect(routes.length).toBeGreaterThan(50);

  const scenario = fc.record({
    grants: fc.subarray(
      nodes.flatMap(({ code, type }) => (type === 'MN' ? [code, `${code}:*`] : [code])),
      { maxLength: 8 },
    ),
    single: fc.subarray(
      routes.map(({ route }) => route),
      { maxLength: 4 },
    ),
    disabled: fc.subarray(
      nodes.filter(({ code }) => !/^ADMIN:(system(:resource|:role)?|audit(:access)?)(:edit|:setMenu)?$/.test(code)),
      { maxLength: 4 },
    ),
    moved: fc.tuple(
      fc.constantFrom(...menus.filter(({ code }) => !/:(system|resource|role|audit|access)$/.test(code))),
      fc.constantFrom(...menus),
    ),
  });
  const agree = async ({ grants, single, disabled, moved: [page, parent] }) => {
    const patch = (node, body) => statusOf(admin, 'PATCH', `/resources/ADMIN/nodes/${node.id}`, body);
    await admin.put(`/api/admin/roles/${role}/grants`, { grants, routes: single });
    await patch(page, { parentId: parent.id });
    for (const node of disabled) expect(await patch(node, { disabled: true })).toBe(200);

    const me = await user.get('/api/admin/me');
    const shown = me.resources.flatMap((root) => [...walk(root)].map(({ node }) => node));
    for (const { code } of nodes.filter((node) => node.type === 'BT' || isPage(node))) {
      const inTree = shown.some((node) => node.code === code && (node.type === 'BT' || isPage(node)));
      const { allowed } = await ask('explain', { username: user.username, code });
      expect([inTree, allowed], code).toEqual([me.permissions.includes(code), me.permissions.includes(code)]);
    }
    for (const { route } of routes) {
      const [method, path] = route.split(' ');
      const { status } = await user.send(method, path.replace(/:\w+/g, 'absent'));
      expect(status !== 403, route).toBe((await ask('explain', { username: user.username, route })).allowed);
    }
    for (const node of disabled) await patch(node, { disabled: null });
    await patch(page, { parentId: null });
  };
  await fc.assert(fc.asyncProperty(scenario, agree), { seed: 6, numRuns: 3, endOnFailure: true });
});
