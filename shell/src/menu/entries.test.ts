import { expect, test } from 'vitest';
import { folder, page, siteOf } from '../routes/site.fixture.ts';
import { menuOf } from './entries.ts';

const outline = (entries) =>
  entries.map(({ place, children }) => (children.length ? { [place.node.name]: outline(children) } : place.node.name));
const menu = (...children) => outline(menuOf(siteOf(children).module));

test('an only visible child takes its folder’s place, at any depth, unless the folder has alwaysShow', () => {
  const children = [folder('g', [page('a'), page('b', { hidden: true })])];
  expect(menu(folder('f', children))).toEqual(['a']);
  expect(menu(folder('f', children, { alwaysShow: true }))).toEqual([{ f: ['a'] }]);
});

test('a hidden folder hides its pages, and a folder with nothing to show is left out', () => {
  const empty = folder('g', [page('b', { uri: ':id' })], { alwaysShow: true });
  expect(menu(folder('f', [page('a')], { hidden: true }), empty)).toEqual([]);
});

test('a page keeps its own entry above its only child', () => {
  expect(menu(page('a', { children: [page('b')] }))).toEqual([{ a: ['b'] }]);
});
