import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { draftSlot } from './drafts.ts';

const fields = [
  { key: 'amount', type: 'number' },
  { key: 'items', type: 'table', fields: [{ key: 'name', type: 'text' }] },
];
const data = { amount: 12, items: [{ name: 'Bolt' }] };
let stored;

beforeEach(() => {
  stored = new Map();
  vi.stubGlobal('localStorage', {
    getItem: (key) => stored.get(key) ?? null,
    setItem: (key, value) => stored.set(key, value),
    removeItem: (key) => stored.delete(key),
  });
});
afterEach(() => vi.unstubAllGlobals());

test('a draft belongs to one person and one process', () => {
  draftSlot('ada', 'purchase').save({ title: 'Bolts', data }, fields);
  expect(draftSlot('ada', 'purchase').read(fields)).toMatchObject({ title: 'Bolts', data });
  expect(draftSlot('lena', 'purchase').exists()).toBe(false);
  expect(draftSlot('ada', 'leave').exists()).toBe(false);
});

test('a new version of the form keeps the values that still fit', () => {
  const slot = draftSlot('ada', 'purchase');
  slot.save({ data }, fields);
  const retyped = { key: 'items', type: 'table', fields: [{ key: 'name', type: 'file' }] };
  expect(slot.read([fields[0], retyped]).data).toEqual({ amount: 12 });
  expect(slot.read([fields[1]]).data).toEqual({ items: data.items });
});

test.each(['{"format":1,', 'null', '{"format":2,"data":{}}'])('the stored text %s counts as no draft', (text) => {
  const slot = draftSlot('ada', 'purchase');
  slot.save({ data }, fields);
  for (const key of stored.keys()) stored.set(key, text);
  expect(slot.read(fields)).toBeUndefined();
});

test('full storage is reported, so the page does not claim to have saved', () => {
  localStorage.setItem = () => {
    throw new DOMException('full', 'QuotaExceededError');
  };
  expect(draftSlot('ada', 'purchase').save({ data }, fields)).toBe(false);
});
