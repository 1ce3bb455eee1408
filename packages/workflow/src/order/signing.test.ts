import { expect, test } from 'vitest';
import { draw, to } from '../process/process.fixture.ts';
import { hiddenFields, isParticipant } from './access.ts';
import { Desk } from './company.fixture.ts';

const finance = { assign: [{ role: 'finance' }] };
const deskFor = (a, more = {}) =>
  new Desk(draw(['start > a > next > end'], { nodes: { a, next: to('boss') }, ...more }));

test('one rejection decides a countersign at once, and the other tasks show as cancelled', () => {
  const desk = deskFor({ ...finance, mode: 'all' })
    .submit()
    .act('fin', 'reject');
  expect(desk.order).toMatchObject({ status: 'rejected', tasks: [] });
  expect(desk.actions).toEqual(['submit', 'reject', 'cancel', 'cancel']);
  expect(desk.notified('cancelled')).toEqual(['user:fay', 'user:flo']);
});

test("the next step's people hear nothing until the last countersigner approves", () => {
  const desk = deskFor({ ...finance, mode: 'all' }).submit();
  expect(desk.act('fay', 'approve').effects).toEqual([]);
  expect(desk.refusal('fay', 'approve')?.code).toBe('already-handled');
  expect(desk.act('fin', 'approve').act('flo', 'approve').notified('assigned')).toEqual(['user:boss']);
});

test('a sequence asks one after another', () => {
  const desk = deskFor({ ...to('cy', 'bob'), mode: 'sequence' }).submit();
  expect(desk.refusal('bob', 'approve')?.code).toBe('not-allowed');
  expect(desk.act('cy', 'approve').handlers).toEqual(['user:bob']);
  expect(desk.act('bob', 'approve').open).toEqual(['next']);
});

test('a ratio passes once it is reached, and is rejected only once it is out of reach', () => {
  const afterOneRejection = () =>
    deskFor({ ...finance, mode: { ratio: 0.5 } })
      .submit()
      .act('fay', 'reject');
  expect(afterOneRejection().act('fin', 'approve').open).toEqual(['a']);
  expect(afterOneRejection().act('fin', 'approve').act('flo', 'approve').open).toEqual(['next']);
  expect(afterOneRejection().act('fin', 'reject').order.status).toBe('rejected');
});

test('one member can sign for each group', () => {
  const desk = deskFor({ assign: [{ role: 'finance' }, { department: 'ops' }], mode: 'all', oneOfEach: true }).submit();
  expect(desk.act('flo', 'approve').handlers).toEqual(['department:ops']);
});

test.each([
  ['before', ['user:bob'], ['bob', 'ada']],
  ['after', ['user:bob'], ['bob']],
  ['alongside', ['user:ada', 'user:bob'], ['ada', 'bob']],
])('a signer added %s must approve too', (position, handlers, signers) => {
  const desk = deskFor(to('ada')).submit().act('ada', 'addSigner', { to: 'bob', position });
  expect(desk.handlers).toEqual(handlers);
  for (const signer of signers) {
    expect(desk.open).toEqual(['a']);
    desk.act(signer, 'approve');
  }
  expect(desk.open).toEqual(['next']);
});

test('a countersigner cannot be given a second signature', () => {
  const desk = deskFor({ ...finance, mode: 'all' })
    .submit()
    .act('fay', 'approve');
  for (const other of ['fay', 'flo', 'nobody'])
    expect(desk.refusal('fin', 'transfer', { to: other })?.code).toBe('invalid');
});

test('a claim takes a task from the others until it is released, or its holder leaves', () => {
  const desk = deskFor({ ...finance, mustClaim: true }).submit();
  expect(desk.refusal('fay', 'approve')?.code).toBe('must-claim');
  expect(desk.act('fay', 'claim').refusal('fin', 'approve')).toMatchObject({
    code: 'already-handled',
    by: { actor: 'fay' },
  });
  expect(desk.act('fay', 'release').handlers).toEqual(['role:finance']);
  desk.act('fin', 'claim').directory.people.get('fin').active = false;
  expect(desk.send({ type: 'rescue' }).handlers).toEqual(['role:finance']);
});

test.each([
  ['creatorLeader', 'cleo', 'user:lena'],
  ['creatorLeader', 'lena', 'user:boss'],
  ['creatorLeader', 'boss', 'role:admin'],
  ['creatorLeader', 'bob', 'role:admin'],
  ['creatorHrbp', 'cleo', 'user:hana'],
  ['creator', 'cleo', 'user:cleo'],
  ['creator', 'service:hmi', 'role:admin'],
])('%s of %s is %s', (variable, creator, handler) => {
  expect(deskFor({ assign: [{ variable }] }).submit({}, creator).handlers).toEqual([handler]);
});

test("an empty role goes to the step's fallback, else the process's administrators, and is never signed silently", () => {
  const empty = { assign: [{ role: 'legal' }, { user: 'ada' }], mode: 'all' };
  expect(deskFor({ ...empty, fallback: [{ user: 'hana' }] }).submit().handlers).toEqual(['user:hana', 'user:ada']);
  const desk = deskFor(empty, { admins: [{ user: 'cy' }] })
    .submit()
    .act('ada', 'approve');
  expect([desk.handlers, desk.actions]).toEqual([['user:cy'], ['submit', 'fallback', 'approve']]);
});

test('people picked in the form handle the step', () => {
  const form = { fields: [{ key: 'owners', type: 'user', multiple: true }] };
  const desk = deskFor({ assign: [{ field: 'owners' }], mode: 'all' }, { form });
  expect(desk.submit({ owners: ['cy', 'bob'] }).handlers).toEqual(['user:cy', 'user:bob']);
  expect(desk.submit().handlers).toEqual(['role:admin']);
});

test('someone who has just approved is skipped only if the process says so, and not where a value is needed', () => {
  const form = { fields: [{ key: 'code', type: 'text', required: true }] };
  const nodes = { start: { fields: { code: 'hidden' } }, c: { fields: { code: 'write' } } };
  const after = (more) => new Desk(draw(['start > a > b > c > end'], { form, nodes, ...more })).submit().pass('a');
  expect(after({}).open).toEqual(['b']);
  const skipping = after({ skipRepeatApprover: true });
  expect([skipping.open, skipping.actions]).toEqual([['c'], ['submit', 'approve', 'skip']]);
});

test("a copy lets its reader in, with the step's rights", () => {
  const desk = deskFor({ cc: [{ department: 'ops' }], fields: { amount: 'hidden' } }).submit();
  expect(isParticipant(desk.standing('bob'))).toBe(false);
  expect(desk.act('ada', 'approve').notified('copied')).toEqual(['department:ops']);
  expect(isParticipant(desk.standing('bob'))).toBe(true);
  const hiddenFrom = (username) => [...hiddenFields(desk.standing(username))].join();
  expect(['bob', 'ada', 'hana', 'cleo', 'boss', 'root'].map(hiddenFrom)).toEqual([
    'amount',
    'amount',
    'amount',
    '',
    '',
    '',
  ]);
});
