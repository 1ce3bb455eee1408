import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  accessTo,
  buildTree,
  codeOfGrant,
  compareTrees,
  createMatcher,
  disabledBy,
  EMPTY_OVERLAY,
  grantsOfCode,
  importModule,
  indexTree,
  isPage,
  publicPages,
  reasonsFor,
  walk,
} from './index.ts';

const page = (name, more = {}) => ({
  id: name,
  name,
  title: name,
  type: 'MN',
  uri: name,
  componentPath: name,
  ...more,
});
const button = (name, more = {}) => ({ id: name, name, title: name, type: 'BT', ...more });
const module = (...children) => ({ id: 'm', name: 'M', title: 'M', type: 'MD', children });
const indexed = (declared, overlay?) => indexTree(buildTree('M', declared, overlay));
const held = (tree, roles, codes = []) =>
  accessTo(tree, { roles, grants: codes.flatMap((code) => grantsOfCode(code, new Map([['M', tree]]))) });

test('`roles` gives a node and the pages below that name none, but no button', () => {
  const tree = indexed(
    module(page('a', { roles: ['clerk'], children: [page('b'), page('c', { roles: ['boss'] }), button('d')] })),
  );
  expect(held(tree, ['clerk']).permissions).toEqual(['M:a', 'M:a:b']);
  expect(held(indexed(module(page('a', { roles: ['*'] }))), []).permissions).toEqual(['M:a']);
});

test('a page above a granted page is only a folder', () => {
  const { resources, permissions } = held(indexed(module(page('a', { children: [page('b')] }))), [], ['M:a:b']);
  expect(permissions).toEqual(['M:a:b']);
  expect(resources.children).toMatchObject([{ componentPath: 'Layout', children: [{ path: '/a/b' }] }]);
});

test("a public page is in no user's tree", () => {
  const tree = indexed(module(page('form', { public: true })));
  expect([held(tree, [], ['*']).resources, publicPages(tree).map(({ path }) => path)]).toEqual([undefined, ['/form']]);
});

test('a grant sleeps while a release lacks its node, and follows a rename', () => {
  const trees = (...children) => new Map([['M', indexed(module(page('a', { children })))]]);
  const [grant] = grantsOfCode('M:a:add', trees(button('add')));
  expect(codeOfGrant(grant, trees())).toBeUndefined();
  expect(codeOfGrant(grant, trees(button('create', { id: 'add' })))).toBe('M:a:create');
});

test('an added node gives way to a release that declares its code, and outlives one that drops its parent', () => {
  const added = [
    { ...page('a'), id: 'mine', parentId: '' },
    { ...page('orphan'), parentId: 'dropped' },
  ];
  const { root } = indexed(module(page('a')), { added, changed: [] });
  expect(root.children.map(({ id, code }) => [id, code])).toEqual([
    ['a', 'M:a'],
    ['orphan', 'M:orphan'],
  ]);
});

const flags = {
  disabled: fc.oneof({ arbitrary: fc.constant(false), weight: 9 }, { arbitrary: fc.constant(true), weight: 1 }),
  roles: fc.option(fc.subarray(['a', 'b', '*']), { nil: undefined, freq: 2 }),
};
const shapes = fc.array(fc.record({ parent: fc.nat(), kind: fc.constantFrom('folder', 'page', 'button'), ...flags }), {
  maxLength: 25,
});

function grow(rows) {
  const root = module();
  const parents = [root];
  rows.forEach(({ parent, kind, ...fields }, index) => {
    const name = `n${index}`;
    const node =
      kind === 'button'
        ? button(name, fields)
        : page(name, { ...fields, children: [], ...(kind === 'folder' && { componentPath: 'Layout' }) });
    parents[parent % parents.length].children.push(node);
    if (kind !== 'button') parents.push(node);
  });
  return root;
}

test("for random trees, moves and grants, the user's tree, the matcher and Explain agree", () => {
  const picks = fc.array(fc.tuple(fc.nat(), fc.boolean()), { maxLength: 5 });
  const moves = fc.array(fc.tuple(fc.nat(24), fc.nat(24)), { maxLength: 4 });
  const property = fc.property(shapes, picks, moves, (rows, picked, moved) => {
    const changed = moved.map(([id, parent]) => ({ id: `n${id}`, parentId: `n${parent}` }));
    const tree = indexed(grow(rows), { added: [], changed });
    const nodes = [...tree.byId.entries()];
    expect(nodes).toHaveLength(rows.length + 1);
    const grants = picked.map(([place, below]) => ({ module: 'M', id: nodes[place % nodes.length][0], below }));
    const { resources, permissions } = accessTo(tree, { roles: ['a'], grants });
    const opens = (node) => node.type === 'BT' || isPage(node);
    const shown = new Set(
      resources ? [...walk(resources)].filter(({ node }) => opens(node)).map(({ node }) => node.code) : [],
    );

    for (const [, node] of nodes.filter(([, candidate]) => opens(candidate))) {
      const reasons = [...reasonsFor(tree, node, 'a', grants), ...reasonsFor(tree, node, '*', [])];
      const explained = reasons.length > 0 && !disabledBy(tree, node);
      expect([shown.has(node.code), createMatcher(permissions)(node.code)]).toEqual([explained, explained]);
    }
  });
  fc.assert(property, { seed: 3, numRuns: 300 });
});

test('for random files, importing gives the file, and importing twice changes nothing', () => {
  const property = fc.property(shapes, shapes, (declaredRows, fileRows) => {
    const file = grow(fileRows);
    const alone = importModule({ module: 'M', declared: undefined, overlay: EMPTY_OVERLAY }, file);
    expect(compareTrees(indexed(file), indexed(undefined, alone))).toEqual({ added: [], removed: [], changed: [] });

    const declared = grow(declaredRows);
    const once = importModule({ module: 'M', declared, overlay: EMPTY_OVERLAY }, file);
    expect(importModule({ module: 'M', declared, overlay: once }, file)).toEqual(once);
  });
  fc.assert(property, { seed: 4, numRuns: 200 });
});
