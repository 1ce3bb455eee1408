import { expect, test } from 'vitest';
import { periodsOf } from './periods.ts';

const daysFromNewYear = (length) =>
  Array.from({ length }, (_, index) => ({
    day: new Date(Date.UTC(2026, 0, 1 + index)).toISOString().slice(0, 10),
    opened: 2,
    closed: 1,
  }));

test.each([
  [30, 30, { from: '2026-01-30', to: '2026-01-30', opened: 2, closed: 1 }],
  [90, 13, { from: '2026-03-25', to: '2026-03-31', opened: 14, closed: 7 }],
  [365, 12, { from: '2026-12-01', to: '2026-12-31', opened: 62, closed: 31 }],
])('%i days make %i bars, and no order is lost', (length, bars, last) => {
  const periods = periodsOf(daysFromNewYear(length));
  expect(periods).toHaveLength(bars);
  expect(periods.at(-1)).toEqual(last);
  expect(periods.reduce((sum, { opened }) => sum + opened, 0)).toBe(2 * length);
});
