import { expect, test } from 'vitest';
import { addressForAttempt } from './retry-address.ts';

test('each attempt has an address of its own for the same folder, until they are used up', () => {
  const base = '/apps/stock/1.2.0%2Ba/';
  const addresses = Array.from({ length: 16 }, (_, attempt) => addressForAttempt(base, attempt));
  expect(addresses[0]).toBe(base);
  expect(new Set(addresses).size).toBe(16);
  expect(new Set(addresses.map(decodeURIComponent))).toEqual(new Set(['/apps/stock/1.2.0+a/']));
  expect(addressForAttempt(base, 16)).toBeUndefined();
});
