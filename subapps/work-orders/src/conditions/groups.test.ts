import { holds } from '@orrery/workflow/form';
import { expect, test } from 'vitest';
import { conditionOf, groupOf } from './groups.ts';

const [a, b] = ['a', 'b'].map((field) => ({ field, op: '==', value: true }));
const SAMPLES = [{}, { a: true }, { b: true }, { a: true, b: true }];

test.each([
  a,
  { all: [a, b] },
  { any: [a, b] },
  { not: a },
  { not: { all: [a, b] } },
  { not: { any: [a, b] } },
  { not: { not: a } },
])('the builder keeps the meaning of %j', (condition) => {
  const answers = (one) => SAMPLES.map((values) => holds(one, values));
  expect(answers(conditionOf(groupOf(condition)))).toEqual(answers(condition));
});

test('a group whose last rule is removed is no condition', () => {
  expect(conditionOf({ join: 'none', parts: [] })).toBeUndefined();
});
