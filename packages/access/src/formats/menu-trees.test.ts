import { describe, expect, test } from 'vitest';
import { readResourceFile } from './index.ts';
import { read } from './menu.fixture.ts';

describe('the resource file', () => {
  const file = `// Stock
  { "name": "STOCK", "title": { "en": " Stock ", "zh-CN": "库存" }, "children": [
    { "name": "item", "uri": "item", "hidden": "Y", "noCache": 0, "fullScreen": "N", "roles": ["clerk"], "children": [
      { "id": 7, "name": "001", "title": "Add" }, ] } ] }`;

  test('has comments, flags in any form, path ids and inferred types', () => {
    expect(readResourceFile(Buffer.from(`\ufeff${file}`, 'utf16le'))).toEqual({
      id: 'STOCK',
      name: 'STOCK',
      title: { en: 'Stock', 'zh-CN': '库存' },
      type: 'MD',
      children: [
        {
          id: 'STOCK:item',
          name: 'item',
          title: 'item',
          type: 'MN',
          uri: 'item',
          hidden: true,
          noCache: false,
          fullScreen: false,
          roles: ['clerk'],
          children: [{ id: '7', name: '001', title: 'Add', type: 'BT' }],
        },
      ],
    });
  });

  test.each([
    ['"hidden": "Y",', '"hidden": "Y"', 'Line 3: This is not valid JSON: comma expected'],
    ['"noCache": 0', '"hidden": 0', 'Line 3: One object has "hidden" twice'],
    ['"name": "001"', '"name": "a:b"', 'Line 4: The name "a:b" is not valid'],
    ['"name": "001",', '', 'Line 4: This node has no name'],
    ['"id": 7', '"type": "XX"', 'Line 4: The type is "XX"'],
    ['"id": 7', '"permission": "stock:*"', 'Line 4: The permission'],
    ['"uri": "item"', '"type": "BT"', 'Line 3: "item" (row 2) is a button'],
    ['"Add" },', '"Add" }, { "name": "001" }', 'Line 4: Two nodes in one place are named "001"'],
  ])('with %s changed to %s is refused by line', (from, to, message) => {
    expect(() => readResourceFile(file.replace(from, to))).toThrow(message);
  });
});

test('--module renames an only module, and picks one of several', () => {
  const modules = ['A', 'B'].map((name) => ({ id: 'root', name, type: 'MD' }));
  expect(read(modules).modules).toHaveLength(2);
  expect(read(modules[0], { module: 'C' }).modules).toMatchObject([{ name: 'C' }]);
  expect(read(modules, { module: 'B' }).modules).toMatchObject([{ name: 'B' }]);
  expect(() => read(modules, { module: 'C' })).toThrow('no module C. It has A, B.');
});

test("a route file's roles are narrowed by their parents', and open routes get everyone", () => {
  const { nodes, notes, outline } = read(`
    import Layout from '@/layout';
    import charts from './charts';
    export const open = [
      { path: '/help', component: () => import('@/views/help'), hidden: true },
      { path: '/', redirect: '/help' },
    ];
    const stock = { path: '/stock', component: Layout, redirect: 'noRedirect', meta: { title: t('Stock'), roles: ['clerk', 'buyer'] },
      children: [
        { path: 'order/:id(\\\\d+)', name: 'Order', component: () => import('@/views/order'), meta: { roles: ['buyer', 'guest'], keepAlive: false } },
        { path: 'list', component: () => import('@/views/list') },
      ] } as Route;
    export default createRouter({ routes: [...open, stock, charts, { path: '*', redirect: '/404' }] });`);
  expect(outline).toEqual(['MN help', 'MN stock', 'MN stock:Order', 'MN stock:list']);
  expect(Object.values(nodes).map(({ roles }) => roles)).toEqual([
    ['*'],
    ['clerk', 'buyer'],
    ['buyer'],
    ['clerk', 'buyer'],
  ]);
  expect(nodes['stock:Order']).toMatchObject({ uri: 'order/:id', componentPath: 'views/order', noCache: true });
  expect(nodes.stock).toMatchObject({ title: 'Stock', componentPath: 'Layout' });
  expect(nodes.stock.redirectUri).toBeUndefined();
  expect(notes).toMatch(/charts is defined in another file[^]*Left out 2 catch-all[^]*1 unguarded route gets/);
});

test('a frame with no name and no path is named index', () => {
  expect(read("[{ path: '', component: Layout, children: [{ path: 'home' }] }]").outline).toEqual([
    'MN index',
    'MN index:home',
  ]);
});

test('routes with no guard at all are granted to nobody', () => {
  expect(read([{ path: '/a', meta: { title: 'A', roles: [] } }]).having('roles')).toEqual([]);
});

test.each([
  [
    'Ant Design Pro',
    "[{ path: '/sys', name: 'sys', routes: [{ path: '/sys/user', name: 'user', component: './User', hideInMenu: true, buttons: ['user:add'] }] }]",
  ],
  [
    'Vben',
    {
      code: 0,
      result: [
        {
          path: '/sys',
          name: 'sys',
          type: 'catalog',
          component: 'LAYOUT',
          children: [
            {
              path: 'user',
              name: 'user',
              type: 'menu',
              meta: { hideMenu: true },
              children: [{ name: 'add', type: 'button', authCode: 'user:add' }],
            },
          ],
        },
      ],
    },
  ],
  [
    'gin-vue-admin',
    {
      code: 0,
      data: {
        menus: [
          {
            ID: 1,
            parentId: '0',
            path: 'sys',
            name: 'sys',
            children: [
              {
                ID: 2,
                parentId: '1',
                path: 'user',
                name: 'user',
                hidden: true,
                children: null,
                menuBtn: [{ ID: 1, name: 'add' }],
              },
            ],
          },
        ],
      },
    },
  ],
  [
    'pure-admin',
    [
      {
        path: '/sys',
        meta: { title: '系统' },
        children: [{ path: '/sys/user/index', meta: { title: '用户', showLink: false, auths: ['user:add'] } }],
      },
    ],
  ],
])('routes in the style of %s load with no map', (_, routes) => {
  const { outline, having } = read(routes);
  expect(outline).toEqual(['MN sys', 'MN sys:user', 'BT sys:user:add']);
  expect(having('hidden')).toEqual(['sys:user']);
});

test('a foreign tree that the portal could not hold is repaired, with notes', () => {
  const { outline, notes } = read([
    {
      name: 'a',
      title: 'A',
      path: 'a',
      children: [{ name: 'view', type: 'button', children: [{ name: 'print', type: 'button' }] }],
    },
    { name: 'a', title: 'Another', path: 'b', permission: '*:*:*' },
  ]);
  expect(outline).toEqual(['MN a', 'BT a:view', 'BT a:print', 'MN a-2']);
  expect(notes).toMatch(
    /children now stand beside it[^]*same name as a sibling[^]*permission "\*:\*:\*" cannot be used/,
  );
});

test('an object where text or a number belongs is no crash', () => {
  const route = "{ path: `/stock${{}}`, component: 'views/stock', meta: { order: -{}, [`${[{}]}`]: 1 }, [{}]: 1 }";
  expect(read(`export default [${route}]`, { module: 'ERP' }).outline).toEqual(['MN stock']);
  const row = { id: 1, name: 'stock', type: 'MN', uri: 'stock', componentPath: 'views/stock', hidden: { data: [{}] } };
  expect(read([row], { module: 'ERP' }).outline).toEqual(['MN stock']);
});

test.for([
  ['double each other', 60, (name) => `[${name}, ${name}]`],
  ['wrap each other', 20_000, (name) => `[${name}]`],
])('constants that %s without end are refused', ([, count, wrap]) => {
  const constants = Array.from({ length: count }, (_, index) => `const c${index + 1} = ${wrap(`c${index}`)};`);
  const file = `const c0 = 1; ${constants.join('')} export default [{ path: '/a', children: c${count} }]`;
  expect(() => read(file)).toThrow('too large, or nested too deeply');
});

test.for([
  ['calls', `${'f('.repeat(20_000)}[]${')'.repeat(20_000)}`],
  ['lists', `${'['.repeat(20_000)}${']'.repeat(20_000)}`],
  ['casts', `[]${' as R'.repeat(20_000)}`],
])('%s that overflow the stack are refused as nested too deeply', ([, code]) => {
  expect(() => read(`export default ${code}`)).toThrow('too large, or nested too deeply');
});
