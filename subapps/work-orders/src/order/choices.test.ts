import { expect, test } from 'vitest';
import { choicesAt, heldTasks } from './choices.ts';

const named = (choices) => choices.map(({ action, task }) => (task ? `${action} ${task}` : action));

test('someone with two tasks is offered the buttons of one at a time', () => {
  const allowed = ['1', '2'].flatMap((task) => ['approve', 'reject', 'transfer'].map((action) => ({ action, task })));
  const { main, rest } = choicesAt([...allowed, { action: 'withdraw' }, { action: 'comment' }], '2');
  expect(named(main)).toEqual(['approve 2', 'reject 2']);
  expect(named(rest)).toEqual(['transfer 2', 'withdraw']);
});

test("a task that an administrator may only transfer is not the administrator's own", () => {
  const allowed = [{ action: 'transfer', task: '1' }, { action: 'terminate' }];
  expect(heldTasks(allowed)).toEqual([]);
  expect(choicesAt(allowed, undefined)).toEqual({ main: [], rest: allowed });
});

test('claiming is the main button only where nothing can be decided without it', () => {
  const claim = { action: 'claim', task: '1' };
  expect(choicesAt([claim], '1').main).toEqual([claim]);
  expect(choicesAt([{ action: 'approve', task: '1' }, claim], '1').rest).toEqual([claim]);
});
