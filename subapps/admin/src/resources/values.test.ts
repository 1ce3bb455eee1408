import { expect, it } from 'vitest';
import { rowNamed } from './stock.fixture.ts';
import { additionOf, changeOf } from './values.ts';

const untouched = { title: 'Items', chineseTitle: '物料', parentId: 'STOCK:goods', hidden: false, roles: [] };

it('an edit sends only what changed, and keeps languages that the form lacks', () => {
  expect(changeOf(rowNamed('item'), untouched)).toEqual({});
  expect(changeOf(rowNamed('item'), { ...untouched, title: 'Parts', hidden: true, parentId: 'STOCK:STOCK' })).toEqual({
    title: { en: 'Parts', 'zh-CN': '物料', de: 'Artikel' },
    hidden: true,
    parentId: 'STOCK',
  });
});

it('a new folder shows the frame, under a parent whose id may hold colons', () => {
  expect(additionOf({ kind: 'folder', parentId: 'STOCK:a:b', name: 'more', title: 'More', roles: [] })).toEqual({
    module: 'STOCK',
    node: { type: 'MN', name: 'more', title: 'More', parentId: 'a:b', componentPath: 'Layout' },
  });
});
