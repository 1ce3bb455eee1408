import { buffer } from 'node:stream/consumers';
import { writeTable } from '@orrery/tables';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseMenuMap, readMenuBytes } from './index.ts';
import { read, table } from './menu.fixture.ts';

const ruoyi = table(
  'menu_id|menu_name|parent_id|order_num|path|component|is_frame|is_cache|menu_type|visible|status|perms|icon',
  '1|仓库|0|1|stores||1|0|M|0|0||box',
  '10|零件|1|2|part|stores/part/index|1|1|C|0|0|stores:part:list|#',
  '11|盘点|1|1|count|stores/count/index|1|0|C|1|1|stores:count:list|#',
  '100|新增|10|1|#||1|0|F|0|0|stores:part:add|#',
  '101|新增分类|10|1|#||1|0|F|0|0|stores:kind:add|#',
  '2|手册|0|2|docs.example.com||0|0|M|0|0||book',
);

describe('RuoYi and ferry', () => {
  test('a RuoYi table is read by its own dialect', () => {
    const { outline, nodes, having, modules } = read(ruoyi, { module: 'ERP' });
    expect(modules).toMatchObject([{ name: 'ERP', type: 'MD' }]);
    expect(outline).toEqual([
      'MN stores',
      'MN stores:count',
      'MN stores:part',
      'BT stores:part:add',
      'BT stores:part:kind-add',
      'MN docs.example.com',
    ]);
    expect([having('hidden'), having('disabled'), having('noCache')]).toEqual([
      ['stores:count'],
      ['stores:count'],
      ['stores:part'],
    ]);
    expect(nodes['docs.example.com'].uri).toBe('https://docs.example.com');
    expect(nodes['stores:part:add']).toEqual({
      id: '100',
      name: 'add',
      title: '新增',
      type: 'BT',
      sort: 1,
      disabled: false,
      permission: 'stores:part:add',
    });
  });

  test('the order of rows, an envelope, CSV and xlsx make no difference', async () => {
    const { modules } = read(ruoyi);
    fc.assert(
      fc.property(fc.shuffledSubarray(ruoyi, { minLength: ruoyi.length }), (rows) => {
        expect(read({ code: 200, msg: 'ok', data: { total: 6, list: rows } }).modules).toEqual(modules);
      }),
      { seed: 1, numRuns: 20 },
    );
    for (const format of ['csv', 'xlsx']) {
      const bytes = await buffer(writeTable(format, Object.keys(ruoyi[0]), ruoyi.map(Object.values)));
      expect((await readMenuBytes(bytes)).modules).toEqual(modules);
    }
  });

  test("ferry's is_frame makes no link, its API rows are counted, and a row with no parent is named", () => {
    const { outline, nodes, notes } = read(
      table(
        'menu_id|menu_name|title|path|menu_type|parent_id|visible|is_frame|permission',
        '1|Report|报表|report.daily|C|0|0|0|',
        '2||列表接口|/api/v1/report|A|1|1|0|',
        '3||导出|/api/v1/export|F|62|0|0|report:export',
      ),
    );
    expect(outline).toEqual(['MN Report', 'BT export']);
    expect(nodes.Report).toMatchObject({ uri: 'report.daily', hidden: false });
    expect(notes).toContain('Left out 1 API row');
    expect(notes).toContain('The parent 62 of "导出" (id 3) is missing');
  });
});

test.each([
  [
    'yudao',
    'id|name|parent_id|type|path|component|permission|visible|status',
    [
      '1|系统|0|1|/sys|||1|0',
      '2|用户|1|2|user|sys/user||1|0',
      '3|新增|2|3|||user:add|1|0',
      '4|旧页|1|2|old|sys/old||0|1',
    ],
  ],
  [
    'JeecgBoot',
    'id|name|parent_id|menu_type|url|component|perms|hidden|status|del_flag',
    [
      '1|系统||0|/sys|layouts/RouteView||0|1|0',
      '2|用户|1|1|/sys/user|sys/user||0|1|0',
      '3|新增|2|2|||user:add|0|1|0',
      '4|旧页|1|1|/sys/old|sys/old||1|0|0',
      '5|已删|1|1|/sys/gone|sys/gone||0|1|1',
    ],
  ],
  [
    'eladmin',
    'menu_id|title|pid|type|path|component|permission|hidden|enabled',
    [
      "1|系统||0|sys|||b'0'|1",
      "2|用户|1|1|user|sys/user||b'0'|1",
      "3|新增|2|2|||user:add|b'0'|1",
      "4|旧页|1|1|old|sys/old||b'1'|0",
    ],
  ],
  [
    'pig',
    'menu_id|name|parent_id|menu_type|path|permission|visible|enabled',
    [
      '1|系统|-1|0|/sys||1|Y',
      '2|用户|1|0|/sys/user/index||1|Y',
      '3|新增|2|1||add|0|Y',
      '4|旧页|1|0|/sys/old/index||0|N',
    ],
  ],
  [
    'renren',
    'menu_id|name|parent_id|type|url|perms|is_show|status',
    [
      '1|sys|0|0|||1|1',
      '2|用户|1|1|modules/sys/user.html||1|1',
      '3|新增|2|2||user:add,role:select|1|1',
      '4|旧页|1|1|modules/sys/old.html||0|2',
    ],
  ],
  [
    'codes for parents',
    'menuCode|menuName|parent|url|hide|status',
    ['sys|System|||N|0', 'user|Users|sys|/user|N|0', 'add|Add|user||N|0', 'old|Old|sys|/old|Y|1'],
  ],
  [
    'Chinese headers',
    '菜单ID|菜单名称|上级菜单|菜单类型|路由地址|权限标识|显示状态|状态',
    [
      '1|系统||目录|sys||显示|正常',
      '2|用户|系统|菜单|user||显示|正常',
      '3|新增|用户|按钮||user:add|显示|正常',
      '4|旧页|系统|菜单|old||隐藏|停用',
    ],
  ],
])('a table in the style of %s loads with no map, from JSON or CSV', (_, header, lines) => {
  const csv = [header, ...lines].map((line) => line.replaceAll('|', ';')).join('\n');
  for (const file of [table(header, ...lines), csv]) {
    const { outline, having } = read(file);
    expect(outline).toEqual(['MN sys', 'MN sys:user', 'BT sys:user:add', 'MN sys:old']);
    expect([having('hidden'), having('disabled')]).toEqual([['sys:old'], ['sys:old']]);
  }
});

test('columns that share a prefix are found, and so is a permission in the address column', () => {
  const { outline, nodes, notes } = read(
    'F_Id,F_ParentId,F_FullName,F_UrlAddress,state\n1,0,Users,/user,closed\n2,1,Add,user:add,closed',
  );
  expect(outline).toEqual(['MN user', 'BT user:add']);
  expect(nodes['user:add']).toMatchObject({ title: 'Add', permission: 'user:add' });
  expect(notes).toContain('state "closed" is unknown');
});

test("a table in RuoYi's columns whose rows are nearly all 1 has swapped the digits", () => {
  const lines = Array.from({ length: 10 }, (_, n) => `${n + 1}|p${n}|C|${Number(n > 0)}`);
  const { having, notes } = read(table('id|path|menu_type|visible', ...lines));
  expect(having('hidden')).toEqual(['p0']);
  expect(notes).toContain('visible 1 was read as shown');
});

test('unknown types are read from the shape, with a note', () => {
  const { outline, notes } = read(
    table('id|pid|name|type|url|perms', '1|0|a|7|/a|', '2|1|b|8||a:b', '3|1|c|8||a:c', '4|1|d|8|/api/d|a:d'),
  );
  expect(outline).toEqual(['MN a', 'BT a:b', 'BT a:c', 'BT a:d']);
  expect(notes).toContain('The type values 7, 8 are unknown');
});

test('a map names columns, type values and inverted flags', () => {
  const rows = table(
    'nr|above|words|slug|sorte|hidden',
    '1||Stock|stock|x|1',
    '2|1|Secret|secret|x|0',
    '3|1|Add|add|y|1',
  );
  expect(() => read(rows)).toThrow(/Line 2: This entry has no name.*nr, above/);
  const map = parseMenuMap(
    'id=nr, parent=above, title=words, name=slug, type=sorte, type:x=MN, type:y=BT, hidden=!hidden',
  );
  const { outline, having } = read(rows, { map });
  expect(outline).toEqual(['MN stock', 'MN stock:secret', 'BT stock:add']);
  expect(having('hidden')).toEqual(['stock:secret']);
  expect(parseMenuMap(JSON.stringify(map))).toEqual(map);
  expect(() => parseMenuMap('colour=red')).toThrow('"colour=red" is not field=column');
  expect(() => read(rows, { map: { columns: { id: 'number' } } })).toThrow('names the column "number"');
});

test('ids keep all their digits', () => {
  const { nodes } = read(
    '[{"id": 1438108176273760258, "name": "a", "url": "a"}, {"id": 1438108176273760259, "pid": 1438108176273760258, "name": "b"}]',
  );
  expect(nodes['a:b'].id).toBe('1438108176273760259');
});

test.each([
  [
    'id,pid,name\n1,2,a\n2,1,b\n3,0,c',
    'Line 2: These rows form a cycle of parents: "a" (id 1) → "b" (id 2) → "a" (id 1).',
  ],
  ['id,pid,name\n1,1,a', 'cycle'],
  ['id,pid,name\n1,0,a\n1,0,b', 'Line 3: "b" (id 1) and "a" (id 1) on line 2 share the id "1".'],
  ['id,name,hidden\n1,a,maybe', 'Line 2: hidden is "maybe"'],
  ['id,name,sort\n1,a,first', 'Line 2: The sort order "first"'],
  ['id,name\n1.43811E+18,a', 'Line 2: A spreadsheet has rounded the id'],
  ['id,name,url\n1,a,javascript:alert(1)', 'Line 2: The uri'],
  [`id,pid,name\n${Array.from({ length: 20 }, (_, n) => `${n + 1},${n},a`).join('\n')}`, 'over 12 levels deep'],
  ['{"code": 401, "msg": "expired", "data": null}', 'no menu entries'],
  ['[{"name": "a"}, 7]', 'Row 2 is 7'],
  ['['.repeat(100_000), 'nested too deeply'],
  ["INSERT INTO sys_menu VALUES (1, 'a');", 'SQL script'],
  [`id,name\n1,${'a'.repeat(100_000)}`, 'Line 2: The title'],
  ['', 'The file is empty.'],
])('bad file %# is refused with its place', (file, message) => {
  expect(() => read(file)).toThrow(message);
});
