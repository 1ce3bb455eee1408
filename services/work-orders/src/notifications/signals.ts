import { randomUUID } from 'node:crypto';
import { EventEmitter } from 'node:events';
import { repeat } from '@orrery/service-kit';
import { adminsOf, type Candidate } from '@orrery/workflow';
import type { Engine, OrderChange } from '../engine.ts';
import { collection } from '../records/collection.ts';

export interface ChangedOrder {
  id: string;
  department?: string;
  /** Those whose to-do list may have changed. */
  handlers: Candidate[];
  participants: Candidate[];
}

export interface Signal {
  orders: ChangedOrder[];
  /** The people whose notifications have changed. */
  inboxes: string[];
}

const stored = collection<Signal & { _id: string; at: Date }>('signals', [[{ at: 1 }, { expireAfterSeconds: 60 }]]);

const BEAT_MS = 250;
/** Writes can become visible out of order, so each poll looks this far back, by the database's own clock. */
const OVERLAP_MS = 3000;
const MOST_ORDERS = 500;

/** Tells every instance what has changed, in batches. Losing one delays a screen's refresh and nothing else. */
export class Signals extends EventEmitter<{ signal: [Signal] }> {
  readonly #changes: OrderChange[] = [];
  readonly #inboxes = new Set<string>();
  #seen = new Set<string>();
  #latest = 0;

  constructor(private readonly engine: Engine) {
    super();
    this.setMaxListeners(0);
  }

  inboxChanged(usernames: string[]): void {
    for (const username of usernames) this.#inboxes.add(username);
  }

  start(): void {
    const { changes, context } = this.engine;
    changes.on('order', (change) => this.#changes.push(change));
    const beat = repeat('Passing on changes', BEAT_MS, context.log, async () => {
      await this.#publish();
      if (this.listenerCount('signal') > 0) await this.#receive();
    });
    context.onStop(() => beat.stop());
  }

  async #describe({ before, order }: OrderChange): Promise<ChangedOrder> {
    const { versions, context } = this.engine;
    const admins = adminsOf({
      order,
      process: await versions.get(order.process),
      directory: await context.directory(),
    });
    const handlers = [...new Set([...(before?.tasks ?? []), ...order.tasks].flatMap((task) => task.candidates))];
    const parts = order.audience.flatMap((part) => part.candidates);
    const participants = [...new Set([...order.related, ...parts, ...admins])];
    return { id: order.id, department: order.department, handlers, participants };
  }

  async #publish(): Promise<void> {
    while (this.#changes.length > 0 || this.#inboxes.size > 0) {
      const inboxes = [...this.#inboxes];
      this.#inboxes.clear();
      const orders = await Promise.all(this.#changes.splice(0, MOST_ORDERS).map((change) => this.#describe(change)));
      await stored().updateOne(
        { _id: randomUUID() },
        { $set: { orders, inboxes }, $currentDate: { at: true } },
        { upsert: true, writeConcern: { w: 1, journal: false } },
      );
    }
  }

  async #receive(): Promise<void> {
    const since = { at: { $gte: new Date(this.#latest - OVERLAP_MS) } };
    const recent = await stored()
      .find(since, { projection: { at: 1 } })
      .toArray();
    const ids = recent.map(({ _id }) => _id);
    const unseen = ids.filter((id) => !this.#seen.has(id));
    if (unseen.length === 0) return;
    const fresh = await stored()
      .find({ _id: { $in: unseen } })
      .toArray();
    this.#seen = new Set(ids);
    this.#latest = Math.max(this.#latest, ...recent.map(({ at }) => at.getTime()));
    this.emit('signal', { orders: fresh.flatMap((one) => one.orders), inboxes: fresh.flatMap((one) => one.inboxes) });
  }
}
