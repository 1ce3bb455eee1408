import { expect, test } from 'vitest';
import { holds } from './conditions.ts';
import { fillForm } from './fill.ts';
import { patternMatcher } from './pattern.ts';

const fill = (field, value) =>
  fillForm([{ key: 'f', ...field }], { f: value }, { lookups: { matches: patternMatcher() } });
const places = [{ value: 'cn', children: [{ value: 'sh' }] }];

test.each([
  [{ type: 'text', max: 3 }, 'abc', ['abcd', 5, { $gt: '' }]],
  [{ type: 'text', pattern: '^[\\u4e00-\\u9fa5]+$' }, '采购', ['abc']],
  [{ type: 'text', pattern: '^(a+)+$' }, 'aaa', [`${'a'.repeat(900)}!`]],
  [{ type: 'text', format: 'url' }, 'https://a.example', ['javascript:x()']],
  [{ type: 'number', min: 0, decimals: 2 }, 0, [-1, '5', 1.005, true]],
  [{ type: 'switch' }, false, ['yes']],
  [{ type: 'rating' }, 4.5, [6]],
  [{ type: 'radio', options: ['a', { value: 1 }] }, 1, ['1', ['a']]],
  [{ type: 'checkbox', options: ['a', 'b'], max: 1 }, ['b'], ['a', ['c'], ['a', 'b']]],
  [{ type: 'cascader', options: places }, ['cn', 'sh'], [['cn'], ['sh']]],
  [{ type: 'date', earliest: '2026-01-01' }, '2028-02-29', ['2026-02-30', '2025-12-31', 'soon', 0]],
  [{ type: 'date', withTime: true }, '2026-03-01T08:00:00.000Z', ['2026-03-01', '2026-03-01T08:00']],
  [{ type: 'time' }, '08:30', ['24:00', '8:30']],
  [{ type: 'range' }, ['2026-03-01', '2026-03-01'], [['2026-03-02', '2026-03-01'], ['2026-03-01']]],
  [
    { type: 'table', fields: [{ key: 'n', type: 'number' }] },
    [{ n: 1 }],
    [[{ n: 'x' }], [{ other: 1 }], [null], Array(501).fill({})],
  ],
])('%j takes %j, and nothing malformed', (field, good, bad) => {
  expect(fill({ ...field, required: true }, good)).toEqual({ values: { f: good }, errors: [] });
  for (const value of [...bad, null, ' ', []])
    expect(fill({ ...field, required: true }, value).errors, JSON.stringify(value)).toHaveLength(1);
});

test('a costly pattern refuses a long text rather than hold the server', () => {
  const { errors } = fill({ type: 'textarea', pattern: '[ab]*a[ab]{900}c' }, 'ab'.repeat(20_000));
  expect(errors).toMatchObject([{ reason: { en: 'Too much text to check against its pattern.' } }]);
});

test("a column's default fills a new table, and not a cell that was emptied later", () => {
  const fields = [{ key: 'rows', type: 'table', fields: [{ key: 'n', type: 'number', default: 1 }] }];
  const { values: before } = fillForm(fields, { rows: [{}] });
  expect(before).toEqual({ rows: [{ n: 1 }] });
  expect(fillForm(fields, { rows: [{}] }, { before }).values).toEqual({ rows: [{}] });
});

test('a required field that a condition hides is neither demanded nor kept, and hides what depends on it', () => {
  const fields = [
    { key: 'visa', type: 'text', required: true, showWhen: { field: 'country', op: '==', value: 'US' } },
    { key: 'abroad', type: 'switch' },
    {
      key: 'trip',
      type: 'group',
      showWhen: { field: 'abroad', op: '==', value: true },
      fields: [{ key: 'country', type: 'text', required: true }],
    },
  ];
  expect(fillForm(fields, { abroad: false, country: 'US' })).toEqual({ values: { abroad: false }, errors: [] });
  expect(fillForm(fields, { abroad: true, country: 'US' }).errors).toMatchObject([{ path: 'visa' }]);
});

test('a value that has not changed is not judged again', () => {
  const fields = [
    { key: 'owner', type: 'user' },
    {
      key: 'rows',
      type: 'table',
      fields: [
        { key: 'code', type: 'text', pattern: '(?i)^a' },
        { key: 'who', type: 'user' },
      ],
    },
  ];
  const before = { owner: 'left', rows: [{ code: 'A', who: 'left' }] };
  expect(fillForm(fields, structuredClone(before), { before, lookups: { isUser: () => false } })).toEqual({
    values: before,
    errors: [],
  });
});

test.each([
  [{ field: 'n', op: '>=', value: 10 }, true],
  [{ field: 'none', op: '<', value: 10 }, false],
  [{ field: 'none', op: '!=', value: 10 }, true],
  [{ field: 'none', op: '==', value: false }, true],
  [{ field: 'tags', op: 'in', value: ['b', 'z'] }, true],
  [{ field: 'tags', op: 'contains', value: 'z' }, false],
  [{ all: [{ field: 'none', op: 'empty' }, { not: { field: 'n', op: 'empty' } }] }, true],
])('%j is %s', (condition, answer) => {
  expect(holds(condition, { n: 10, tags: ['a', 'b'] })).toBe(answer);
});
