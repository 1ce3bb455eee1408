import type { EventEmitter } from 'node:events';

const STARTS_PER_TURN = 8;
/** While connections keep coming, work still starts in one turn of so many. */
const MOST_TURNS_YIELDED = 64;

/**
 * Gives a function that starts work in the order of arrival, a few pieces in each turn of the event loop.
 *
 * Node accepts one connection in a turn. Were all work started as it came, turns would grow long under load, and the
 * excess would wait in the system's queue, unseen and unrefused, with the health checks behind it. Here it waits where
 * it can be counted. Work that waits for something else takes no part of a turn, so it holds nothing up.
 */
export function paced(server: Pick<EventEmitter, 'on'>): (start: () => void) => void {
  const waiting: (() => void)[] = [];
  let left = STARTS_PER_TURN;
  let accepted = false;
  let yielded = 0;
  let scheduled = false;

  function schedule(): void {
    if (!scheduled) setImmediate(endTurn);
    scheduled = true;
  }

  function endTurn(): void {
    // More connections may be queued behind the one that this turn accepted.
    yielded = accepted ? (yielded + 1) % MOST_TURNS_YIELDED : 0;
    const starts = yielded > 0 ? [] : waiting.splice(0, STARTS_PER_TURN);
    left = STARTS_PER_TURN - starts.length;
    accepted = scheduled = false;
    if (waiting.length > 0 || starts.length > 0) schedule();
    for (const start of starts) start();
  }

  server.on('connection', () => {
    accepted = true;
    schedule();
  });

  return (start) => {
    schedule();
    if (left === 0 || yielded > 0 || waiting.length > 0) return void waiting.push(start);
    left -= 1;
    start();
  };
}
