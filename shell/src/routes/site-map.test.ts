import { expect, test } from 'vitest';
import { folder, page, siteOf } from './site.fixture.ts';

test.each([
  ['items', '/store/items'],
  ['item/:id', undefined],
  ['item/:id?', '/store/item'],
  ['item/:id(\\d+)?/edit', '/store/item/edit'],
  ['items?state=open', '/store/items?state=open'],
  ['my 货物', '/store/my%20%E8%B4%A7%E7%89%A9'],
  ['https://example.org/a?b=c', 'https://example.org/a?b=c'],
])('a link to the uri %s leads to %s', (uri, href) => {
  expect(siteOf([page('p', { uri })]).at('p').href).toBe(href);
});

test('a module with no app lives under its own name', () => {
  expect(siteOf([page('p')], []).at('p').href).toBe('/shop/p');
});

test('a folder opens at its first child that is listed, inside the portal and needs no parameters', () => {
  const children = [
    page('hidden', { hidden: true }),
    page('out', { uri: 'https://example.org' }),
    page('one', { uri: ':id' }),
  ];
  const site = siteOf([folder('f', [...children, folder('g', [page('deep')])])]);
  expect(site.module.href).toBe('/store/f/g/deep');
});

test.each([
  ['b', '/store/f/b'],
  ['/f/b?tab=2', '/store/f/b?tab=2'],
  ['/store/f/b', '/store/f/b'],
  ['f/b', '/store/f/b'],
  ['item/7', '/store/f/item/7'],
  ['/g', '/store/g/c'],
  ['/f/not-granted', '/store/f/a'],
  ['noRedirect', '/store/f/a'],
  ['/f', '/store/f/a'],
])('redirectUri %s opens %s', (redirectUri, href) => {
  const children = [page('a'), page('b'), page('item', { uri: 'item/:id' })];
  expect(siteOf([folder('f', children, { redirectUri }), folder('g', [page('c')])]).at('f').href).toBe(href);
});

test('two folders that redirect to each other still open', () => {
  const site = siteOf([
    folder('f', [page('a')], { redirectUri: '/g' }),
    folder('g', [page('b')], { redirectUri: '/f' }),
  ]);
  expect([site.at('f').href, site.at('g').href]).toEqual(['/store/g/b', '/store/f/a']);
});
