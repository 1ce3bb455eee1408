import { expect, test } from 'vitest';
import { stalenessOf } from './staleness.ts';

const at = (ms) => new Date(ms).toISOString();
const station = { online: true, heardAt: at(0) };
const fresh = { connected: true, messageAt: 60_000, now: 60_400 };

test('a quiet station is not stale while it is online and the panel hears the service', () => {
  expect(stalenessOf(station, fresh)).toBeUndefined();
});

test("values are stale, with their age, before the panel's link has been silent for 3 s", () => {
  expect(stalenessOf(station, { ...fresh, now: 62_700 })).toEqual({ cause: 'panel', ageMs: 2700 });
  expect(stalenessOf(station, { ...fresh, connected: false })).toEqual({ cause: 'panel', ageMs: 400 });
});

test('a station that is offline, or has missed its heartbeat, is as old as its last word', () => {
  expect(stalenessOf({ ...station, online: false }, fresh)).toEqual({ cause: 'offline', ageMs: 60_400 });
  expect(stalenessOf({ ...station, heardAt: at(57_800), staleAt: at(60_300) }, fresh)).toEqual({
    cause: 'silent',
    ageMs: 2600,
  });
});
