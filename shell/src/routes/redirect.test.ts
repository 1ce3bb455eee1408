import { expect, test } from 'vitest';
import { safeRedirect } from './redirect.ts';

const ORIGIN = 'https://portal.example';

test('an address of the portal is kept, with its query and hash', () => {
  expect(safeRedirect('/admin/system/role?page=2&q=a%26b#top', ORIGIN)).toBe('/admin/system/role?page=2&q=a%26b#top');
});

test.each([
  'https://other.example/x',
  '//other.example',
  '/\\other.example',
  '/\t/other.example',
  '/.//other.example',
  'javascript:void(0)',
  '//',
  '/login?redirect=/login',
  undefined,
  [['/a', '/b']],
])('%j leads home', (asked) => {
  expect(safeRedirect(asked, ORIGIN)).toBe('/');
});
