import { expect, it } from 'vitest';
import { checkFields, submittedValues } from './fields.ts';

it.each([
  [{ required: true }, ' ', 'This is required.'],
  [{ required: true, type: 'select' }, [], 'This is required.'],
  [{ required: true, type: 'number' }, 0, undefined],
  [{ required: true, when: () => false }, '', undefined],
  [{ required: true, disabled: true }, '', undefined],
  [{ minLength: 3 }, '', undefined],
  [{ minLength: 3 }, ' ab ', 'Use at least 3 characters.'],
  [{ maxLength: 1 }, 'ab', 'Use at most 1 characters.'],
  [{ type: 'email' }, 'ada', 'Enter an email address.'],
  [{ pattern: /^a/, patternMessage: { en: 'Start with a.' } }, 'b', 'Start with a.'],
  [{ type: 'number', min: 1 }, 0, 'Use 1 or more.'],
  [{ type: 'number', max: 1 }, 2, 'Use 1 or less.'],
  [{ check: (value, { other }) => (value === other ? undefined : { en: 'Differs.' }) }, 'a', 'Differs.'],
])('a field %o holding %o has the fault %s', (field, value, fault) => {
  expect(checkFields([{ key: 'x', ...field }], { x: value })[0]?.message.en).toBe(fault);
});

it('submits only what the user could edit, and null for what they cleared', () => {
  const fields = [
    { key: 'name' },
    { key: 'password', type: 'password' },
    { key: 'cleared' },
    { key: 'untouched' },
    { key: 'roles', type: 'select' },
    { key: 'locked', disabled: true },
    { key: 'hidden', when: () => false },
  ];
  const values = { name: ' Ada ', password: ' p ', cleared: '', untouched: '', locked: 1, hidden: 1, stray: 1 };
  expect(submittedValues(fields, values, { cleared: 'old', roles: ['a'] })).toEqual({
    name: 'Ada',
    password: ' p ',
    cleared: null,
    roles: [],
  });
});
