import type { ToStation } from '@orrery/inspection';
import type { Connection } from './connection.ts';
import type { Journal, Result } from './journal.ts';

/** More results are read from disk once fewer than this await their receipt. */
const LOW_WATER = 200;
const PATIENCE_MS = { first: 5000, longest: 30_000 };
const CLEAR_FROM_BYTES = 256 * 1024;

/**
 * Sends the journal's results until the service confirms them. A broker's own acknowledgement is not enough: it may drop
 * what it holds for a service that is down.
 */
export class Outbox {
  #awaited: { result: Result; offset: number }[] = [];
  #next = 0;
  #patience = PATIENCE_MS.first;
  #waitingSince = 0;

  constructor(
    private readonly journal: Journal,
    private readonly connection: Pick<Connection, 'connected' | 'send'>,
  ) {}

  /** The bytes on disk that the service has not confirmed. */
  get backlog(): number {
    return this.journal.size - (this.#awaited[0]?.offset ?? this.#next);
  }

  send(): void {
    while (this.connection.connected && this.#awaited.length < LOW_WATER && this.#next < this.journal.size) {
      if (this.#awaited.length === 0) this.#waitingSince = Date.now();
      const { entries, next } = this.journal.read(this.#next);
      this.#next = next;
      this.#awaited.push(...entries);
      for (const { result } of entries) this.connection.send('result', result);
    }
  }

  sendAgain(): void {
    this.#waitingSince = Date.now();
    for (const { result } of this.#awaited) this.connection.send('result', result);
    this.send();
  }

  confirm({ run, from, through }: ToStation['receipt']): void {
    const left = this.#awaited.filter(({ result }) => result.run !== run || result.seq < from || result.seq > through);
    if (left[0] !== this.#awaited[0]) {
      this.#waitingSince = Date.now();
      this.#patience = PATIENCE_MS.first;
    }
    this.#awaited = left;
    if (this.journal.size >= CLEAR_FROM_BYTES) this.#clearIfDone();
    this.send();
  }

  /** Called every second. */
  tick(): void {
    if (this.journal.progress.state !== 'running') this.#clearIfDone();
    if (this.#awaited.length === 0 || Date.now() - this.#waitingSince < this.#patience) return;
    this.#patience = Math.min(this.#patience * 2, PATIENCE_MS.longest);
    this.sendAgain();
  }

  #clearIfDone(): void {
    if (this.backlog > 0 || this.journal.size === 0) return;
    this.journal.clear();
    this.#next = 0;
  }
}
