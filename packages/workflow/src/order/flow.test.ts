import { expect, test } from 'vitest';
import { LIMITS } from '../limits.ts';
import { draw, otherwise, over, to } from '../process/process.fixture.ts';
import { Desk } from './company.fixture.ts';
import { simulate } from './simulate.ts';

const fork = (more = {}) => draw(['start > first > and1 > a1 > a2 > and2 > last > end', 'and1 > b > and2'], more);

test('a gateway leads to a gateway, a branch has three steps, and forks are nested', () => {
  const routes = [
    'start > xor > and1 > a1 > a2 > a3 > and4 > last > end',
    'and1 > and2 > b > and3 > and4',
    'and2 > c > and3',
    'xor > end',
  ];
  const desk = new Desk(draw(routes, { edges: { 'xor>and1': over(1), 'xor>end': otherwise } })).submit({ amount: 1 });
  expect(desk.open).toEqual(['a1', 'b', 'c']);
  expect(desk.pass('a1', 'c', 'a2', 'a3').open).toEqual(['b']);
  expect(desk.pass('b').open).toEqual(['last']);
  expect(desk.pass('last').order.status).toBe('completed');
});

test.each([
  [0, ['c']],
  [5, ['a']],
  [50, ['a', 'b']],
])('at %i, an inclusive join waits for just %j', (amount, open) => {
  const edges = { 'or1>a': over(5), 'or1>b': over(50), 'or1>c': otherwise };
  const desk = new Desk(
    draw(['start > or1 > a > or2 > last > end', 'or1 > b > or2', 'or1 > c > or2'], { edges }),
  ).submit({ amount });
  for (const [done, node] of open.entries()) {
    expect(desk.open).toEqual(open.slice(done));
    desk.pass(node);
  }
  expect(desk.open).toEqual(['last']);
});

test('a return from inside a branch to before the fork cancels the others, and earlier signatures do not count', () => {
  const desk = new Desk(fork({ nodes: { b: { ...to('bob', 'cy'), mode: 'all' } } })).submit().pass('first', 'a1');
  desk.act('bob', 'approve').act('ada', 'return', { to: 'first' });
  expect(desk.open).toEqual(['first']);
  expect(desk.order.history.at(-1)).toMatchObject({ action: 'cancel', node: 'b', candidates: ['user:cy'] });

  desk.pass('first', 'a1', 'a2').act('cy', 'approve');
  expect(desk.handlers).toEqual(['user:bob']);
  expect(desk.act('bob', 'approve').open).toEqual(['last']);
});

test('a return from after the join into one branch leaves the other branch done', () => {
  const desk = new Desk(fork()).submit().pass('first', 'a1', 'a2', 'b').act('ada', 'return', { to: 'a1' });
  expect(desk.open).toEqual(['a1']);
  expect(desk.refusal('ada', 'return', { to: 'b' })?.code).toBe('invalid');
  expect(desk.pass('a1', 'a2').open).toEqual(['last']);
});

test('a return to where a branch turned away from an inclusive join makes that join wait again', () => {
  const routes = ['start > and > a > xor > or > last > end', 'and > b > or', 'xor > aside > end2'];
  const desk = new Desk(
    draw(routes, {
      nodes: { a: { fields: { amount: 'write' } } },
      edges: { 'xor>or': over(5), 'xor>aside': otherwise },
    }),
  );
  expect(desk.submit().pass('b', 'a').open).toEqual(['aside', 'last']);
  expect(desk.act('ada', 'return', { task: desk.taskAt('aside'), to: 'a' }).open).toEqual(['a']);
  expect(desk.act('ada', 'approve', { data: { amount: 5 } }).open).toEqual(['last']);
});

test('a reject edge to the start hands the order to its creator, who edits and resubmits', () => {
  const process = fork();
  process.edges.push({ from: 'b', to: 'start', on: 'reject' });
  const desk = new Desk(process).submit({ amount: 1 }).pass('first');
  expect(desk.act('ada', 'reject', { task: desk.taskAt('b') }).handlers).toEqual(['user:cleo']);
  expect(desk.refusal('cleo', 'approve')?.code).toBe('wrong-state');
  expect(desk.act('cleo', 'resubmit', { data: { amount: 2 } }).order).toMatchObject({
    data: { amount: 2 },
    steps: [{ node: 'first' }],
  });
});

test('named outcomes are buttons, and one must be chosen', () => {
  const edges = { 'a>fix': { on: 'repair', label: 'Repair' }, 'a>end2': { on: 'scrap' } };
  const desk = new Desk(
    draw(['start > a > fix > end', 'a > end2'], { edges, nodes: { end2: { result: 'terminated' } } }),
  ).submit();
  expect(desk.allowed('ada').slice(0, 2)).toMatchObject([
    { action: 'approve', outcome: 'repair', label: 'Repair' },
    { outcome: 'scrap' },
  ]);
  expect(desk.refusal('ada', 'approve')?.code).toBe('invalid');
  expect(desk.act('ada', 'approve', { outcome: 'scrap' }).order.status).toBe('terminated');
});

test('withdrawing is for the creator and terminating for administrators; reopening picks up every branch', () => {
  const desk = new Desk(fork()).submit().pass('first', 'a1');
  expect([desk.refusal('ada', 'withdraw')?.code, desk.refusal('cleo', 'terminate')?.code]).toEqual([
    'not-allowed',
    'not-allowed',
  ]);
  expect(desk.act('root', 'terminate').order).toMatchObject({ status: 'terminated', tasks: [] });
  expect(desk.refusal('cleo', 'reopen')?.code).toBe('not-allowed');
  expect(desk.act('root', 'reopen').open).toEqual(['a2', 'b']);
  expect(desk.act('cleo', 'withdraw').act('cleo', 'resubmit').open).toEqual(['first']);
});

test('a reminder and a deadline each fire once, and a deadline can take an edge', () => {
  const nodes = { a: { deadline: { hours: 4, remindBefore: 1, action: 'edge' } }, late: { deadline: { hours: 1 } } };
  const desk = new Desk(
    draw(['start > a > end', 'a > late > end'], { nodes, edges: { 'a>late': { on: 'timeout' } } }),
  ).submit();
  expect(desk.refusal('ada', 'approve', { outcome: 'timeout' })?.code).toBe('invalid');
  expect(desk.after(3).notified('reminded')).toEqual(['user:ada']);
  expect(desk.after(0.5).effects).toEqual([]);
  expect(desk.after(0.5).open).toEqual(['late']);
  expect(desk.after(1).notified('overdue')).toEqual(['user:ada']);
  expect(desk.after(100).actions).toEqual(['submit', 'remind', 'timeout', 'cancel', 'remind']);
});

test('a timer waits for the day in a field', () => {
  const form = { fields: [{ key: 'day', type: 'date' }] };
  const desk = new Desk(
    draw(['start > wait > end'], { form, nodes: { wait: { type: 'timer', field: 'day' } } }),
  ).submit({ day: '2026-03-03' });
  expect([desk.after(14).order.status, desk.after(1).order.status]).toEqual(['open', 'completed']);
});

test('hooks run on entering and leaving, and a hook node waits for its result', () => {
  const nodes = { call: { type: 'hook', hook: 'price', output: ['amount'] }, end: { hooks: { enter: ['done'] } } };
  const desk = new Desk(draw(['start > call > end'], { nodes, hooks: { leave: ['log'] } })).submit();
  const hooks = () =>
    desk.effects.flatMap((one) => (one.kind === 'hook' ? `${one.hook} ${one.event} ${one.node}` : []));
  expect(hooks()).toEqual(['log leave start', 'price node call']);

  const { visit } = desk.order.steps[0];
  expect(desk.send({ type: 'hookDone', visit, ok: false }).handlers).toEqual(['role:admin']);
  desk.send({ type: 'hookDone', visit, ok: true, data: { amount: 7, other: 1 } });
  expect(desk.order).toMatchObject({ status: 'completed', data: { amount: 7 } });
  expect(hooks()).toEqual(['log leave call', 'done enter end', 'log leave end']);
  const { order } = desk;
  expect(desk.send({ type: 'hookDone', visit, ok: true }).order).toBe(order);
});

test.each([
  ['entries', 'x'],
  ['characters', 'x'.repeat(LIMITS.comment)],
])('an order whose history is full of %s can only be ended', (_, comment) => {
  const desk = new Desk(draw(['start > a > b > end'])).submit();
  while (!desk.refusal('cleo', 'comment', { comment })) desk.act('cleo', 'comment', { comment });
  expect(desk.order.history.length).toBeLessThanOrEqual(LIMITS.history);
  expect(desk.refusal('ada', 'approve')?.code).toBe('history-full');
  expect([desk.refusal('ada', 'reject'), desk.refusal('cleo', 'withdraw')]).toEqual([undefined, undefined]);
  expect(desk.act('root', 'terminate').order.status).toBe('terminated');
});

test('a simulation names the people in turn, and stops at a loop that its values never leave', () => {
  const nodes = { a: { ...to('cy', 'bob'), mode: 'sequence' } };
  const process = draw(['start > a > xor > end', 'xor > a'], {
    nodes,
    edges: { 'xor>a': over(5), 'xor>end': otherwise },
  });
  const desk = new Desk(process);
  const run = (amount) => simulate(process, { creator: desk.actor('cleo'), data: { amount } }, desk.context);
  expect(run(1)).toMatchObject({ status: 'completed', steps: [{ people: ['cy', 'bob'] }], edges: [0, 1, 2] });
  expect(run(5).status).toBe('open');
  expect(run('many')).toMatchObject({ status: 'completed', errors: [{ path: 'data.amount' }] });
});
