import { describe, expect, test } from 'vitest';
import { inputReader } from './inputs.ts';
import { indexOfLabel, judgeScores } from './verdict.ts';

describe('inputs', () => {
  const spec = { inputs: ['Torque [Nm]', 'Type=M', 'Steel A300'] };
  const read = (cells, line = 2) => inputReader(spec, Object.keys(cells))({ line, cells });

  test('columns are found however they are spelt, and categories and truth values become numbers', () => {
    expect(read({ steel_a300: 'TRUE', type: 'm', 'torque (nm)': '42,5' })).toEqual([42.5, 1, 1]);
    expect(read({ 'Steel A300': 'False', Type: 'L', 'Torque [Nm]': '1,042.5' })).toEqual([1042.5, 0, 0]);
  });

  test('a column in another unit is not taken for the one that the model needs', () => {
    expect(() => read({ 'Torque [lbft]': '1', Type: 'M' })).toThrow('needs: Torque [Nm], Steel A300');
  });

  test.each(['', 'n/a', '1,250', '1e60'])('the cell "%s" is refused with its line and column', (cell) => {
    expect(() => read({ 'Torque [Nm]': cell, Type: 'M', 'Steel A300': '1' }, 7)).toThrow(/^Line 7: .*Torque/);
  });
});

describe('verdicts', () => {
  const spec = { inputs: [], labels: ['ok', 'bad'], passLabels: ['ok'] };

  test('probabilities, logits and a single probability all give a label', () => {
    expect(judgeScores(spec, [0.7, 0.3])).toEqual({ verdict: 'pass', label: 'ok', score: 0.7 });
    expect(judgeScores(spec, [-1, 1])).toEqual({ verdict: 'fail', label: 'bad', score: 0.8808 });
    expect(judgeScores(spec, [0.9])).toEqual({ verdict: 'fail', label: 'bad', score: 0.9 });
    expect(judgeScores({ ...spec, threshold: 0.25 }, [0.7, 0.3]).verdict).toBe('fail');
  });

  test('a score that is no number never passes a part', () => {
    expect(() => judgeScores(spec, [NaN, NaN])).toThrow('not a number');
  });

  test('a label is found by name before it is by place', () => {
    expect(['BAD', '1.0', 'false', '2'].map((text) => indexOfLabel(spec.labels, text))).toEqual([1, 1, 0, undefined]);
    expect(['1', '0'].map((text) => indexOfLabel(['1', '2'], text))).toEqual([0, undefined]);
  });
});
