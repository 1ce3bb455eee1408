import { expect, test } from 'vitest';
import { folder, page, siteOf } from '../routes/site.fixture.ts';
import { findPages } from './find-pages.ts';

const { places } = siteOf([
  folder('orders', [page('returns'), page('open', { title: 'Open orders' }), page('one', { uri: ':id' })]),
  page('book', { title: { en: 'Order book', 'zh-CN': '订单簿' } }),
  page('secret', { title: 'Secret orders', hidden: true }),
]);
const found = (text) => findPages(places.values(), text, 'en').map(({ node }) => node.name);

test('titles that start with the text come first, then those that hold it, then pages in such a folder', () => {
  expect(found(' ORDER')).toEqual(['book', 'open', 'returns']);
});

test('words match in any order and any language, as plain text', () => {
  expect(found('ret orders')).toEqual(['returns']);
  expect(found('订单')).toEqual(['book']);
  expect(found('.*')).toEqual([]);
});
