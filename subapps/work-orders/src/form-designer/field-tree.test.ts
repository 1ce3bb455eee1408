import { checkForm } from '@orrery/workflow/check';
import { expect, test } from 'vitest';
import { copyOf, fieldAt, keysIn, movedField, pathOfFault, readableAt, renamedField } from './field-tree.ts';

const text = (key, reads) => ({ key, type: 'text', ...(reads && { showWhen: { field: reads, op: 'empty' } }) });
const fields = [
  text('a'),
  { key: 'box', type: 'group', fields: [text('b', 'a'), text('c', 'b')] },
  { key: 'rows', type: 'table', fields: [text('a'), text('d', 'a')] },
];
const after = (from, to) => movedField(fields, from, to);

test('a field moves to a gap that is counted before it leaves', () => {
  expect(keysIn(after([0], [2]).fields)).toEqual(['box', 'b', 'c', 'a', 'rows', 'a', 'd']);
  expect(after([0], [1, 1]).path).toEqual([0, 1]);
  expect(keysIn(after([1, 1], [0]).fields).slice(0, 4)).toEqual(['c', 'a', 'box', 'b']);
});

test('a group goes neither into itself nor into a table', () => {
  expect([after([1], [1, 0]), after([1], [2, 0])]).toEqual([undefined, undefined]);
});

test('rules follow a renamed field, unless a column of the same key is what they read', () => {
  const reads = (next) => [fieldAt(next, [1, 0]).showWhen.field, fieldAt(next, [2, 1]).showWhen.field];
  expect(reads(renamedField(fields, [0], 'z'))).toEqual(['z', 'a']);
  expect(reads(renamedField(fields, [2, 0], 'z'))).toEqual(['a', 'z']);
});

test('a copy has keys of its own, and its rules read its own members', () => {
  const copy = copyOf(fields[1], keysIn(fields));
  expect(copy.fields.map(({ key, showWhen }) => [key, showWhen.field])).toEqual([
    ['b1', 'a'],
    ['c1', 'b1'],
  ]);
  expect(checkForm([...fields, copy])).toEqual([]);
});

test('a rule may not read its own field or members, and only a column reads columns', () => {
  const keys = (path) => readableAt(fields, path, [text('shared')]).map(({ key }) => key);
  expect(keys([1])).toEqual(['shared', 'a', 'rows']);
  expect(keys([2, 0])).toEqual(['d', 'shared', 'b', 'c']);
});

test('a fault finds its field', () => {
  expect(['c', 'rows.a', 'gone'].map((name) => pathOfFault(fields, name))).toEqual([[1, 1], [2, 0], undefined]);
});
