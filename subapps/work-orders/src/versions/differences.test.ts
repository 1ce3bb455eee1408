import { expect, test } from 'vitest';
import { connected, movedSteps, nodeIn, stepAlone, withEdge, withNode, without } from '../designer/edits.ts';
import { purchase } from '../designer/purchase.fixture.ts';
import { differences } from './differences.ts';

const listed = (after, before = purchase) =>
  differences(before, after).map(({ how, part, node, edge, field, settings }) =>
    [how, part, node?.id ?? field?.key ?? (edge && `${edge.from}>${edge.to}`), ...settings.map(({ key }) => key)]
      .filter(Boolean)
      .join(' '),
  );

test('the same process, saved another way, has no differences', () => {
  const nodes = purchase.nodes.toReversed().map((node) => ({ name: undefined, ...node }));
  expect(listed({ ...purchase, nodes, edges: purchase.edges.toReversed() })).toEqual([]);
});

test('a changed setting is listed under its owner, with both values', () => {
  const after = withNode({ ...purchase, starters: [{ role: 'it' }] }, { ...nodeIn(purchase, 'finance'), mode: 'all' });
  expect(listed(after)).toEqual(['changed process starters', 'changed step finance mode']);
  expect(differences(purchase, after)[1].settings).toEqual([{ key: 'mode', before: undefined, after: 'all' }]);
});

test('a removed step takes its lines with it', () => {
  expect(listed(without(purchase, stepAlone('manager')))).toEqual([
    'removed step manager',
    'added line start>size',
    'removed line start>manager',
    'removed line manager>size',
  ]);
});

test('two lines between the same steps are told apart', () => {
  const after = connected(purchase, 'finance', 'end');
  expect(listed({ ...after, edges: after.edges.toReversed() })).toEqual(['added line finance>end on']);
});

test('a move is one entry, and conditions that swap places are a change', () => {
  expect(listed(movedSteps(purchase, new Map([['size', { x: 1, y: 1 }]])))).toEqual(['changed layout']);
  const before = withEdge(purchase, 3, { from: 'size', to: 'end', when: { field: 'amount', op: '>', value: 1 } });
  expect(listed({ ...before, edges: before.edges.toReversed() }, before)).toEqual(['changed order of conditions size']);
});

test('fields are matched by key, wherever they are', () => {
  const [amount, owner] = purchase.form.fields;
  const fields = [owner, { key: 'box', type: 'group', fields: [{ ...amount, required: true }] }];
  expect(listed({ ...purchase, form: { fields } })).toEqual([
    'added field box',
    'changed field amount required',
    'changed order of fields',
  ]);
});
