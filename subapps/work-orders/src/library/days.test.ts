import { expect, test } from 'vitest';
import { runsOf, withDays } from './days.ts';

test('a span is added whichever way round it is given, and no day twice', () => {
  expect(withDays(['2028-03-01'], '2028-03-01', '2028-02-28')).toEqual(['2028-02-28', '2028-02-29', '2028-03-01']);
});

test('a span of centuries is refused', () => {
  expect(withDays([], '0027-01-01', '2027-01-01')).toBeUndefined();
});

test('consecutive days make a run, across the new year too', () => {
  expect(runsOf(['2027-01-01', '2027-05-01', '2026-12-31'])).toEqual([['2026-12-31', '2027-01-01'], ['2027-05-01']]);
});
