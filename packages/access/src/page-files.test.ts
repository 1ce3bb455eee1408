import { expect, test } from 'vitest';
import { buildTree, filesAt } from './index.ts';

const page = (name, uri) => ({ id: name, name, title: name, type: 'MN', uri, componentPath: `views/${name}` });
const children = [page('list', 'list'), page('item', 'item/:id')];
const me = {
  resources: [buildTree('STOCK', { id: 'stock', name: 'STOCK', title: 'Stock', type: 'MD', children })],
  apps: [
    {
      name: 'stock',
      module: 'STOCK',
      base: '/apps/stock/1/',
      files: ['entry.js'],
      views: { 'views/list': ['list.js', 'list.css'], 'views/item': ['item.js'], 'views/secret': ['secret.js'] },
    },
  ],
};

test("a page's address gives the files of its app's entry and of its view", () => {
  const files = (path) => filesAt(me, path).map((file) => file.replace('/apps/stock/1/', './'));
  expect(files('/stock/list')).toEqual(['./entry.js', './list.js', './list.css']);
  expect(files('/stock/item/42')).toEqual(['./entry.js', './item.js']);
});

test.each(['/', '/profile', '/stock/secret', '/stock/item', '/other/list'])(
  '%s is no page of theirs, and has no files',
  (path) => {
    expect(filesAt(me, path)).toEqual([]);
  },
);
