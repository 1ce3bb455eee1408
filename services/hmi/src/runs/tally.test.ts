import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addToTally, EMPTY_TALLY, rateOf, stretchAround, TALLY_LIMITS, unseen } from './tally.ts';

const result = (seq, at = 0) => ({
  seq,
  at: new Date(at),
  verdict: seq % 3 === 0 ? 'fail' : 'pass',
  label: `kind-${seq % 2}`,
});
const tallyOf = (batches) =>
  batches.reduce((tally, batch) => addToTally(tally, unseen(tally, batch), new Date(0)), EMPTY_TALLY);

test('results count once, in whatever order and however often they come', () => {
  const batches = fc.array(fc.array(fc.integer({ min: 1, max: 60 }), { minLength: 1 }), { minLength: 1 });
  fc.assert(
    fc.property(batches, (numbers) => {
      const distinct = [...new Set(numbers.flat())];
      const tally = tallyOf(numbers.map((batch) => batch.map((seq) => result(seq))));
      const failed = distinct.filter((seq) => seq % 3 === 0).length;
      expect(tally).toMatchObject({ inspected: distinct.length, failed });
      expect(tally.defects.reduce((sum, { count }) => sum + count, 0)).toBe(failed);
      expect(tally.latest[0].seq).toBe(Math.max(...distinct));
      const marks = Array.from({ length: Math.max(...distinct) }, (_, at) =>
        distinct.includes(at + 1) ? result(at + 1).verdict[0] : '?',
      );
      expect(tally.verdicts).toBe(marks.join(''));
    }),
    { seed: 1 },
  );
});

test('a receipt never covers a result that is missing', () => {
  const tally = tallyOf([[1, 2, 5, 6].map((seq) => result(seq))]);
  expect([2, 3, 6].map((seq) => stretchAround(tally, seq))).toEqual([[1, 2], undefined, [5, 6]]);
});

test('a tally stays small when a station skips numbers, invents labels and runs for days', () => {
  const wild = Array.from({ length: 12_000 }, (_, at) => ({
    ...result(at * 3 + 3, at * 30_000),
    label: `label-${at}`,
  }));
  const tally = tallyOf([wild, [result(2 ** 50)]]);
  expect(tally.inspected).toBe(12_001);
  expect(tally.seen).toHaveLength(TALLY_LIMITS.gaps);
  expect(tally.defects).toHaveLength(TALLY_LIMITS.defectKinds + 1);
  expect(tally.timeline.points.length).toBeLessThanOrEqual(TALLY_LIMITS.points);
  expect(tally.timeline.points.reduce((sum, [, inspected]) => sum + inspected, 0)).toBe(12_001);
  expect(tally.verdicts).toHaveLength(TALLY_LIMITS.window);
});

test('the rate is that of the last seconds, and falls to nothing when parts stop', () => {
  const tally = tallyOf([Array.from({ length: 100 }, (_, at) => result(at + 1, at * 200))]);
  expect(rateOf(tally, new Date(0), new Date(20_000))).toBe(300);
  expect(rateOf(tally, new Date(0), new Date(40_000))).toBe(0);
});
