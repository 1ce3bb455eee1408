import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { walk } from '@orrery/access';
import { readMenuBytes } from '@orrery/access/formats';
import { inputs, orrery, scratchFolder, startBackend } from '@orrery/test-kit';
import { afterAll, beforeAll, expect, test } from 'vitest';

const MENU = `menu_id;menu_name;parent_id;menu_type;path;component;perms
1;仓库;0;M;stores;;
2;零件;1;C;part;stores/part;stores:part:list
3;新增;2;F;;;stores:part:add
`;

let backend;
beforeAll(async () => {
  backend = await startBackend();
});
afterAll(() => backend?.stop());

function saved(text) {
  const file = path.join(scratchFolder(), 'menu.csv');
  writeFileSync(file, `\ufeff${text}`, 'utf16le');
  return file;
}

const load = (...args) =>
  orrery(['resources', 'import', ...args, '--url', backend.adminService.url, '--token', backend.admin.token]);
const resources = () => backend.admin.get('/api/admin/resources');

test('importing twice changes nothing, and grants outlast a rename and a bad file', async () => {
  expect((await load(saved(MENU), '--module', 'ERP', '--dry-run')).stdout).toContain('+ ERP:stores:part:add');
  expect((await load(saved(MENU), '--module', 'ERP')).stdout).toBe('ERP: 4 added, 0 changed, 0 removed\n');
  const clerk = await backend.admin.createUser({ grants: ['ERP:stores:part:add'] });
  const before = await resources();

  expect((await load(saved(MENU), '--module', 'ERP')).stdout).toBe('ERP: no changes\n');
  const bad = await load(saved(`${MENU}4;删除;2;F;;;stores:part:remove\n4;导出;2;F;;;\n`), '--module', 'ERP');
  expect(bad).toMatchObject({ code: 1, stderr: expect.stringMatching(/menu\.csv: Line 6: .* share the id "4"/) });
  expect(await resources()).toEqual(before);

  await load(saved(MENU.replace('C;part', 'C;item')), '--module', 'ERP');
  expect((await clerk.get('/api/admin/me')).permissions).toContain('ERP:stores:item:add');
});

test('SQL is written in the name of the git user', async () => {
  const env = { GIT_CONFIG_COUNT: '1', GIT_CONFIG_KEY_0: 'user.name', GIT_CONFIG_VALUE_0: 'Ada' };
  const { stdout } = await orrery(
    ['resources', 'convert', saved(MENU), '--module', 'ERP', '--to', 'sql', '--map', 'hidden='],
    { env },
  );
  expect(stdout).toContain("'Ada', 'Ada', 0, 'N', 'ERP-stores-part-add', 'add', '新增'");
});

test.for([
  ['ferry.sys_menu.flat.json', { MD: 1, MN: 40, BT: 58 }],
  ['levi-vue-admin.menu.json', { MD: 1, MN: 14, BT: 3 }],
  ['ruoyi.getRouters.json', { MD: 1, MN: 24 }],
  ['ruoyi.sys_menu.flat.json', { MD: 1, MN: 24, BT: 61 }],
  ['two-modules.jsonc', { MD: 2, MN: 4, BT: 9 }],
])('%s loads whole, and a second time with no changes', async ([name, counts], { skip }) => {
  skip(inputs.missing, inputs.skipReason);
  const module = counts.MD === 1 ? name.toUpperCase() : undefined;
  const { modules } = await readMenuBytes(readFileSync(inputs.path('menus', name)), { module });
  const found = {};
  for (const { node } of modules.flatMap((root) => [...walk(root)])) found[node.type] = (found[node.type] ?? 0) + 1;
  expect(found).toEqual(counts);

  await backend.admin.post('/api/admin/resources/import', { modules });
  const again = await backend.admin.post('/api/admin/resources/import', { modules });
  expect(again.modules).toEqual(modules.map((root) => ({ module: root.name, added: [], removed: [], changed: [] })));
});
