import { expect, test } from 'vitest';
import { signalOfConnection, signalOfValue, signalsOfVerdicts } from './rules.ts';

const changes = (condition, verdicts, from = 0) =>
  signalsOfVerdicts(condition, verdicts, from).map(({ active }) => active);

test('a value raises at its limit, and clears only beyond the deadband', () => {
  const read = (kind, values) => values.map((value) => signalOfValue({ kind, limit: 60, deadband: 5 }, value)?.active);
  expect(read('telemetry-high', [60, 59, 55, 54.9])).toEqual([true, undefined, undefined, false]);
  expect(read('telemetry-low', [60, 61, 65, 65.1])).toEqual([true, undefined, undefined, false]);
});

test('a fail rate needs a full window, and does not chatter inside its deadband', () => {
  const rate = { kind: 'fail-rate', limit: 40, deadband: 20, window: 10 };
  expect(changes(rate, 'fffff')).toEqual([]);
  expect(changes(rate, 'ppppppffff' + 'pppppppf' + 'ff')).toEqual([true]);
  expect(changes(rate, 'ppppppffff' + 'ppppppppp')).toEqual([true, false]);
});

test('a burst of fails inside one batch is seen, and a missing result breaks it', () => {
  const inARow = { kind: 'consecutive-fails', limit: 3, deadband: 1 };
  expect(changes(inARow, 'fffpp')).toEqual([true, false]);
  expect(changes(inARow, 'fffpf')).toEqual([true]);
  expect(changes(inARow, 'ff?ff')).toEqual([]);
  expect(changes(inARow, 'fffppp', 5)).toEqual([false]);
});

test('a connection must stay lost, or stay back, for its time', () => {
  const read = (online, seconds) =>
    signalOfConnection({ kind: 'offline', limit: 10, deadband: 5 }, online, seconds)?.active;
  expect([read(false, 9), read(false, 10), read(true, 4), read(true, 5)]).toEqual([undefined, true, undefined, false]);
});
