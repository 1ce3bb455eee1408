import { expect, test } from 'vitest';
import { createMatcher } from './codes.ts';

const scope = { module: 'ADMIN', page: 'ADMIN:system:principal' };

test.each([
  ['ADMIN:system:principal:create', true],
  ['create', true],
  ['system-principal-create', true],
  ['system:principal:create', true],
  ['system-sign-in-export', true],
  ['ADMIN:system:*', true],
  [['edit', 'create'], true],
  ['edit', false],
  ['export', false],
  ['ADMIN:system:principal:creat', false],
  ['WORK:*', false],
])('%j is %s for someone with two buttons', (wanted, held) => {
  expect(createMatcher(['ADMIN:system:principal:create', 'ADMIN:system:sign-in:export'])(wanted, scope)).toBe(held);
});

test('a held wildcard covers all below it, and no name that only begins alike', () => {
  const can = createMatcher(['ADMIN:system:*']);
  expect([can('ADMIN:system:role:edit'), can('create', scope), can('ADMIN:systems:x')]).toEqual([true, true, false]);
  for (const everything of ['*', '*:*:*']) expect(createMatcher([everything])('ANY:thing')).toBe(true);
});

test('with no scope, as in a service, only a full code counts', () => {
  expect(createMatcher(['ADMIN:create'])('create')).toBe(false);
});

test.each([[''], [' '], [[]], [['create', '']], [undefined]])('the empty value %j throws', (wanted) => {
  expect(() => createMatcher(['*'])(wanted)).toThrow('needs a code');
});
