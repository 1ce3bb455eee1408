import { checkProcess, processSchema } from '@orrery/workflow';
import { expect, test } from 'vitest';
import { overlap } from '../diagram/geometry.ts';
import { boxOf } from '../diagram/layout.ts';
import { renamedField, spliced } from '../form-designer/field-tree.ts';
import * as edits from './edits.ts';
import { withFields } from './form-edits.ts';
import { purchase } from './purchase.fixture.ts';

const lines = ({ edges }) => edges.map(({ from, to, on }) => `${from}>${to}${on ? ` on ${on}` : ''}`).sort();
const task = (id) => ({ id, type: 'task', assign: [{ user: 'ada' }] });

test('a step put into a line leaves the condition on the first half, and pushes the others aside', () => {
  const next = edits.insertedInto(purchase, 2, task('legal'));
  expect(next.edges[2]).toEqual({ from: 'size', to: 'legal', when: purchase.edges[2].when });
  expect(checkProcess(next)).toEqual([]);
  const boxes = next.nodes.map(boxOf);
  expect(boxes.filter((box) => boxes.some((other) => other !== box && overlap(box, other)))).toEqual([]);
});

test('a step added after a task goes into its way on, and after a choice becomes a branch', () => {
  const after = (id) => lines(edits.addedAfter(purchase, edits.nodeIn(purchase, id), task('new')));
  expect(after('manager')).toEqual([
    'finance>end',
    'manager>new',
    'new>size',
    'size>end',
    'size>finance',
    'start>manager',
  ]);
  expect(after('size')).toEqual([...lines(purchase), 'size>new'].sort());
});

test('further lines from a task are its rejection, then outcomes of their own', () => {
  const next = ['start', 'end', 'finance'].reduce((process, to) => edits.connected(process, 'manager', to), purchase);
  expect(next.edges.slice(-3).map(({ on }) => on)).toEqual(['reject', 'outcome1', 'outcome2']);
});

test('a gateway that becomes parallel loses its conditions, and gets a default when it chooses again', () => {
  const parallel = edits.withGateway(purchase, { id: 'size', type: 'parallel' });
  expect(checkProcess(parallel)).toEqual([]);
  const { edges } = edits.withGateway(parallel, { id: 'size', type: 'exclusive' });
  expect(edges.filter((edge) => edge.default)).toEqual([edges[2]]);
});

test('a choice keeps one default', () => {
  const next = edits.withEdge(purchase, 2, { from: 'size', to: 'finance', default: true });
  expect(next.edges.filter((edge) => edge.default)).toEqual([next.edges[2]]);
});

test('deleting a step with one way on joins its neighbours; with several, its lines go too; the start stays', () => {
  expect(lines(edits.without(purchase, edits.stepAlone('manager')))).toContain('start>size');
  expect(lines(edits.without(purchase, edits.stepAlone('size')))).toEqual(['finance>end', 'start>manager']);
  expect(edits.without(purchase, edits.stepAlone('start'))).toBe(purchase);
});

test('a line keeps its bends only when both ends move together', () => {
  const moved = (...ids) => {
    const places = ids.map((id) => [
      id,
      { x: boxOf(edits.nodeIn(purchase, id)).x + 10, y: boxOf(edits.nodeIn(purchase, id)).y },
    ]);
    return edits.movedSteps(purchase, new Map(places)).edges[3].points;
  };
  expect([moved('size', 'end'), moved('size'), moved('manager')]).toEqual([
    [{ x: 510, y: 120 }],
    undefined,
    [{ x: 500, y: 120 }],
  ]);
});

test('a renamed step keeps its lines', () => {
  expect(checkProcess(edits.renamedStep(purchase, 'size', 'constructor'))).toEqual([]);
});

test('conditions, rights and handlers follow a renamed field', () => {
  const rename = (process, at, to) =>
    withFields(process, renamedField(process.form.fields, [at], to), { from: process.form.fields[at].key, to });
  const next = rename(rename(purchase, 0, 'total'), 1, 'signer');
  expect(JSON.stringify(next)).not.toMatch(/"amount"|"owner"/);
  expect(edits.nodeIn(next, 'manager').fields).toEqual({ total: 'write' });
  expect(checkProcess(processSchema.parse(JSON.parse(JSON.stringify(next))))).toEqual([]);
});

test('a deleted field loses its rights, but a condition on it stays as a fault', () => {
  const next = withFields(purchase, spliced(purchase.form.fields, [0], 1));
  expect(edits.nodeIn(next, 'manager')).not.toHaveProperty('fields');
  expect(checkProcess(next)).toMatchObject([{ code: 'bad-condition', edge: 2 }]);
});
