import { dueAtOf, openTasks, PRIORITIES, wakeAtOf, type Effect, type Order } from '@orrery/workflow';
import type { VersionRef } from '../processes/versions.ts';
import { collection } from '../records/collection.ts';

export interface StoredOrder extends Order {
  /** Counts the orders. People see it as `WO-000123`. */
  serial: number;
  process: VersionRef;
  /** Grows with each change. The effect worker's bookkeeping leaves it alone. */
  revision: number;
  /** Who sent it, if they have no account. */
  guest?: { name?: string; email?: string; language?: string };
  /** Hashes of the `Idempotency-Key`s that have changed it, and of the requests that they came with. */
  requests: { key: string; request: string }[];
}

/** What lists and background work find an order by. All of it follows from the order. */
export interface Keys {
  /** One for each list that the order is in, as `todo:role:finance`, so that one index serves them all. */
  tags: string[];
  /** Its priority, as a number. */
  rank: number;
  /** Orders by time of creation, with no ties. */
  position: number;
  /** While it is open: its earliest deadline, or `NEVER`. */
  dueKey?: string;
  wakeAt?: string;
  /** From a change until the dashboard's totals have it. */
  uncounted?: true;
}

/** What the dashboard's totals hold of an order, so that a change can be added to them as a difference. */
export interface Count {
  revision: number;
  /** How many. */
  timings: number;
  closedAt?: string;
  open?: { overdue: boolean; handlers: string[] };
}

export interface PendingEffect {
  id: string;
  kind: Effect['kind'];
  effect: Effect;
  createdAt: Date;
  /** When it may next be taken; while a worker holds it, when that lease runs out. */
  runAt: Date;
  /** Runs that have failed. */
  failures: number;
  lease?: string;
}

export interface OrderDocument extends StoredOrder, Keys {
  _id: string;
  /** What a search finds it by. */
  words: string[];
  effects: PendingEffect[];
  counted?: Count;
  /** The latest answers to requests with an `Idempotency-Key`, as JSON. */
  answers: { key: string; answer: string }[];
}

export const NEVER = '9999';

export const INDEXES = { tags: 'tags', words: 'words', due: 'due' };

export const orders = collection<OrderDocument>('orders', [
  [{ tags: 1, rank: -1, position: -1 }, { name: INDEXES.tags }],
  [{ words: 1, rank: -1, position: -1 }, { name: INDEXES.words }],
  [
    { tags: 1, dueKey: 1, position: 1 },
    { name: INDEXES.due, partialFilterExpression: { dueKey: { $exists: true } } },
  ],
  [{ wakeAt: 1 }, { sparse: true }],
  [{ uncounted: 1 }, { sparse: true }],
  [{ 'effects.kind': 1, 'effects.runAt': 1 }, { sparse: true }],
]);

export const counters = collection<{ _id: string; value: number }>('counters');

export const numberOf = ({ serial }: Pick<StoredOrder, 'serial'>) => `WO-${String(serial).padStart(6, '0')}`;

export const positionAt = (instant: string) => Date.parse(instant) * 1000;

export const dayOf = (instant: string) => instant.slice(0, 10);

export function keysOf(order: StoredOrder): Keys {
  const { process, department, closedAt, status } = order;
  const later = [
    ...order.tasks.flatMap((task) => (task.waitsFor ? task.candidates : [])),
    ...order.steps.flatMap((step) => step.seats?.queue.flat() ?? []),
  ];
  const tags = [
    'all',
    `serial:${order.serial}`,
    `status:${status}`,
    `process:${process.key}`,
    `creator:${order.creator}`,
    ...(department ? [`department:${department}`] : []),
    ...(closedAt ? [`closed:${dayOf(closedAt)}`] : []),
    ...order.related.map((candidate) => `related:${candidate}`),
    ...openTasks(order).flatMap((task) => task.candidates.map((candidate) => `todo:${candidate}`)),
    ...later.map((candidate) => `later:${candidate}`),
  ];
  return {
    tags: [...new Set(tags)],
    rank: PRIORITIES.indexOf(order.priority),
    position: positionAt(order.createdAt) + (order.serial % 1000),
    dueKey: status === 'open' ? (dueAtOf(order) ?? NEVER) : undefined,
    wakeAt: wakeAtOf(order),
    uncounted: true,
  };
}
