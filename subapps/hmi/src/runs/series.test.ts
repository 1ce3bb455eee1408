import { expect, test } from 'vitest';
import { stretches, ticksFor } from '../charts/scale.ts';
import { rateSeries, yieldSeries } from './series.ts';

const timeline = [
  [0, 10, 5],
  [2, 40, 0],
  [6, 40, 0],
  [8, 3, 0],
].map(([seconds, inspected, failed]) => ({
  at: new Date(seconds * 1000).toISOString(),
  inspected,
  failed,
}));
const values = (points) => points.map(({ value }) => value);

test('the rate shows a pause as nothing, and leaves out the unfinished steps at both ends', () => {
  expect(values(rateSeries({ timeline, stepSeconds: 2 }))).toEqual([1200, 0, 1200]);
  expect(rateSeries({ timeline: [], stepSeconds: 2 })).toEqual([]);
});

test('a yield is taken over enough parts to mean something', () => {
  expect(values(yieldSeries({ timeline }))).toEqual([50, 90, 100, 100]);
});

test('a scale has round ticks, also around a flat line, and a line breaks at a hole', () => {
  expect([ticksFor(88, 100), ticksFor(0, 0), ticksFor(0.11, 0.14)]).toEqual([
    [85, 90, 95, 100],
    [0, 0.5],
    [0.11, 0.12, 0.13, 0.14],
  ]);
  expect(
    stretches(
      [0, 1, 9].map((at) => ({ at, value: 0 })),
      3,
    ).map(({ length }) => length),
  ).toEqual([2, 1]);
});
