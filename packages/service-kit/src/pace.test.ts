import { EventEmitter } from 'node:events';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { paced } from './pace.ts';

function offer(count) {
  const server = new EventEmitter();
  const inTurn = paced(server);
  const started = [];
  for (let piece = 0; piece < count; piece += 1) inTurn(() => started.push(piece));
  return { server, started };
}

test('a little work starts at once, and more in order, a few pieces a turn', async () => {
  expect(offer(3).started).toEqual([0, 1, 2]);
  const { started } = offer(20);
  for (const count of [8, 16, 20]) {
    expect(started).toEqual([...Array(count).keys()]);
    await nextTurn();
  }
});

test('accepting connections comes before starting work, but never stops it', async () => {
  const { server, started } = offer(20);
  const counts = [];
  for (let turn = 0; turn < 200; turn += 1) {
    server.emit('connection');
    await nextTurn();
    counts.push(started.length);
  }
  expect([counts[50], counts.at(-1)]).toEqual([8, 20]);
});
