import { expect, test } from 'vitest';
import { holds } from '../form/conditions.ts';
import { graphOf } from '../process/graph.ts';
import { draw, otherwise, over } from '../process/process.fixture.ts';
import { processSchema } from '../process/schema.ts';
import { explore } from './explore.ts';
import { checkForm, checkProcess } from './index.ts';

const choice = (when) =>
  draw(['start > xor > a > end', 'xor > end'], { edges: { 'xor>a': { when }, 'xor>end': otherwise } });
const either = { 'xor>a': over(1), 'xor>b': otherwise };
const nest = (depth, wrap, core) => (depth === 0 ? core : wrap(nest(depth - 1, wrap, core), depth));

test.each([
  ['unreachable', ['lost'], draw(['start > end', 'lost > end'])],
  ['dead-end', ['b'], draw(['start > xor > a > end', 'xor > b'], { edges: either })],
  ['dead-end', ['a', 'and'], draw(['start > a > and > end', 'and > a'])],
  ['stuck-join', ['and'], draw(['start > xor > a > and > end', 'xor > b > and'], { edges: either })],
  ['open-twice', ['xor', 'c'], draw(['start > and > a > xor > c > end', 'and > b > xor'])],
  ['open-twice', ['c'], draw(['start > and > a > c > end', 'and > c'])],
  [
    'idle-loop',
    ['h', 'xor'],
    draw(['start > h > xor > end', 'xor > h'], {
      nodes: { h: { type: 'hook', hook: 'h' } },
      edges: { 'xor>h': over(1), 'xor>end': otherwise },
    }),
  ],
  [
    'no-default',
    ['xor'],
    draw(['start > xor > a > end', 'xor > end'], { edges: { 'xor>a': over(5), 'xor>end': over(0) } }),
  ],
  ['bad-condition', ['xor'], choice({ field: 'price', op: '>', value: 1 })],
  ['bad-condition', ['xor'], choice({ field: 'amount', op: '>', value: '1' })],
  ['bad-condition', ['xor'], choice({ any: [{ field: 'amount', op: 'contains', value: 1 }] })],
  ['bad-condition', ['xor'], choice(nest(9, (not) => ({ not }), over(1).when))],
  ['no-assignee', ['a'], draw(['start > a > end'], { nodes: { a: { assign: [] } } })],
  ['bad-setting', ['a'], draw(['start > a > end'], { nodes: { a: { assign: [{ field: 'amount' }] } } })],
  ['bad-setting', ['a'], draw(['start > a > end'], { nodes: { a: { deadline: { hours: 1, action: 'edge' } } } })],
  ['bad-edge', ['a'], draw(['start > a > b > end', 'a > end'])],
])('%s is found at %j', (code, nodes, process) => {
  const [fault, ...others] = checkProcess(process);
  expect([fault.code, fault.nodes.toSorted(), others]).toEqual([code, nodes.toSorted(), []]);
  for (const node of nodes) expect(fault.message.en).toContain(`"${node}"`);
});

test('ten parallel branches of three steps take a few dozen states, not a million', () => {
  const branches = Array.from({ length: 10 }, (_, n) => `and1 > a${n} > b${n} > c${n} > and2`);
  const process = draw(['start > and1', ...branches, 'and2 > end']);
  expect(checkProcess(process)).toEqual([]);
  expect(explore(graphOf(process), { most: 40 })).toEqual({ kind: 'sound' });
});

test('a process with too many states says so', () => {
  const names = Array.from({ length: 20 }, (_, n) => `a${n}`);
  const edges = Object.fromEntries(names.map((name, n) => [`or1>${name}`, n ? over(n) : otherwise]));
  const process = draw(['start > or1', ...names.map((name) => `or1 > ${name} > or2`), 'or2 > end'], { edges });
  expect(checkProcess(process)).toMatchObject([{ code: 'too-large' }]);
});

test.each([
  [
    'two fields have this key',
    [
      { key: 'a', type: 'text' },
      { key: 'g', type: 'group', fields: [{ key: 'a', type: 'date' }] },
    ],
  ],
  ['nothing to choose from', [{ key: 'a', type: 'select' }]],
  ['pattern cannot be used', [{ key: 'a', type: 'text', pattern: '(a)\\1' }]],
  ['default is refused', [{ key: 'a', type: 'number', min: 1, default: 0 }]],
  ['depends on itself', [{ key: 'a', type: 'text', showWhen: { field: 'a', op: 'empty' } }]],
  [
    'nest at most 8',
    [nest(8, (field, n) => ({ key: `g${n}`, type: 'group', fields: [field] }), { key: 'a', type: 'text' })],
  ],
])('a form is refused: %s', (reason, fields) => {
  expect(checkForm(fields).map(({ message }) => message.en)).toEqual([expect.stringContaining(reason)]);
});

test.each([undefined, null, '', true])('"empty" takes %j as its value', (value) => {
  const when = { field: 'amount', op: 'empty', value };
  expect(checkProcess(processSchema.parse(choice(when)))).toEqual([]);
  expect([holds(when, {}), holds(when, { amount: 0 })]).toEqual([true, false]);
});

test('null is refused as the value of a comparison, at its node', () => {
  const faults = checkProcess(processSchema.parse(choice({ field: 'amount', op: '==', value: null })));
  expect(faults).toMatchObject([{ code: 'bad-condition', nodes: ['xor'] }]);
});
