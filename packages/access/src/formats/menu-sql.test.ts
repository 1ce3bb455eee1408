import { expect, test } from 'vitest';
import { menuSql } from './menu-sql.ts';

test('rows carry joined codes, places, parents, Y/N flags and escaped text', () => {
  const page = { id: 'p', name: 'item', title: "It's a \\ '); --", type: 'MN', hidden: true, sort: 9 };
  const modules = [
    {
      id: '0',
      name: 'A',
      title: { en: 'Stock', 'zh-CN': '库存' },
      type: 'MD',
      children: [page, { id: 'b', name: 'add', title: 'Add', type: 'BT', sort: 2 }],
    },
    { id: 'p', name: 'B', title: 'B', type: 'MD' },
  ];
  const rows = menuSql(modules, { author: "O'Hara", language: 'zh-CN' })
    .split('\n')
    .filter((line) => line.startsWith("  ('"));
  expect(rows.map((row) => row.trim().replace("NOW(), NOW(), 'O''Hara', 'O''Hara', 0, 'N', ", ''))).toEqual([
    "('A:0', 'A', 'A', '库存', NULL, NULL, 1, '0', 'MD', NULL, NULL, 'N', 'N', 'N'),",
    "('b', 'A-add', 'add', 'Add', NULL, NULL, 1, 'A:0', 'BT', NULL, NULL, 'N', 'N', 'N'),",
    "('p', 'A-item', 'item', 'It''s a \\\\ ''); --', NULL, NULL, 2, 'A:0', 'MN', NULL, NULL, 'N', 'Y', 'N'),",
    "('B:p', 'B', 'B', 'B', NULL, NULL, 2, '0', 'MD', NULL, NULL, 'N', 'N', 'N')",
  ]);
});
