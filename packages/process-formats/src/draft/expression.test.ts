import { expect, test } from 'vitest';
import { readExpression, writeExpression } from './expression.ts';

const is = (field, op, value) => ({ field, op, value });

test.each([
  ['${amount >= 5000}', is('amount', '>=', 5000)],
  ['#{ -1.5 lt amount }', is('amount', '>', -1.5)],
  ['${!approved}', is('approved', '==', false)],
  ["not(bpmn:getDataObject('approved'))", is('approved', '==', false)],
  ['= Service Level = "a and b"', is('Service_Level', '==', 'a and b')],
  [
    "${'it'.equals(kind) or 天数 > 3 and urgent}",
    { any: [is('kind', '==', 'it'), { all: [is('天数', '>', 3), is('urgent', '==', true)] }] },
  ],
  ['${empty reason}', { field: 'reason', op: 'empty' }],
  ['${execution.getVariable("cost-centre") != null}', is('cost-centre', 'empty', false)],
  ["${tags.contains('x')}", is('tags', 'contains', 'x')],
])('%s is read', (text, condition) => {
  expect(readExpression(text)).toEqual(condition);
});

test.each([
  '${a > b}',
  '${a + 1 > 2}',
  '${service.check(order)}',
  '${a} and ${b}',
  '= some r in risks satisfies r = "red"',
  '${(',
])('%s is not guessed at', (text) => {
  expect(readExpression(text)).toBeUndefined();
});

test('a written condition reads back', () => {
  const condition = {
    all: [is('a-b', '<', 3), { not: { any: [is('c', '==', 'say "no"'), { field: 'd', op: 'empty' }] } }],
  };
  expect(readExpression(writeExpression(condition))).toEqual(condition);
});
