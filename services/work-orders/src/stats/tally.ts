import { openTasks } from '@orrery/workflow';
import { dayOf, type StoredOrder } from '../orders/model.ts';

export const COUNTED = {
  process: 1,
  department: 1,
  status: 1,
  createdAt: 1,
  closedAt: 1,
  steps: 1,
  tasks: 1,
  timings: 1,
  revision: 1,
} as const;
export type Counted = Pick<StoredOrder, keyof typeof COUNTED>;

/** A UTC day, for what happened on it, or this, for what is open now. */
export const OPEN = 'open';

/** Every time zone's midnight falls on a quarter of an hour, so these add up to anyone's days. */
export const QUARTER_MS = 900_000;
export const DAY_MS = 86_400_000;

/**
 * What is counted. The slots of `open` and `handler` are 0 for on time and 1 for overdue, those of `took` are classes
 * of duration, and the others' are the quarters of the day.
 */
export type Measure =
  | [kind: 'open' | 'opened' | 'closed', process: string]
  | [kind: 'handler', process: string, candidate: string]
  | [kind: 'decided' | 'met' | 'missed' | 'took', process: string, node: string];

/** Classes of duration are 9% apart, so the middle of one is within 5% of all that it holds. */
const CLASSES_PER_DOUBLING = 8;
export const classOf = (ms: number) => Math.round(Math.log2(Math.max(ms, 1)) * CLASSES_PER_DOUBLING);
export const durationOf = (slot: number) => Math.round(2 ** (slot / CLASSES_PER_DOUBLING));

/** As stored: each measure with its slots and counts, alternating. */
export type Packed = [Measure, number[]][];

/** Counts that can be added to each other, and whose size stops growing however many orders they cover. */
export class Tally {
  readonly #counts = new Map<string, Map<number, number>>();

  add(measure: Measure, slot: number, count = 1): void {
    const key = measure.join('\n');
    const slots = this.#counts.get(key) ?? new Map<number, number>();
    this.#counts.set(key, slots.set(slot, (slots.get(slot) ?? 0) + count));
  }

  merge(packed: Packed): void {
    for (const [measure, pairs] of packed) eachSlot(pairs, (slot, count) => this.add(measure, slot, count));
  }

  pack(): Packed {
    const sorted = [...this.#counts].sort(([a], [b]) => (a < b ? -1 : 1));
    return sorted.map(([key, slots]) => [key.split('\n') as Measure, [...slots].sort(([a], [b]) => a - b).flat()]);
  }
}

export function eachSlot(pairs: number[], visit: (slot: number, count: number) => void): void {
  for (let at = 0; at < pairs.length; at += 2) visit(pairs[at] ?? 0, pairs[at + 1] ?? 0);
}

/** Counts an order into the tally of each period that it touches. Nothing here depends on the clock. */
export function countOrder(order: Counted, tallyFor: (period: string) => Tally): void {
  const process = order.process.key;
  const happened = (measure: Measure, at: string) =>
    tallyFor(dayOf(at)).add(measure, Math.floor((Date.parse(at) % DAY_MS) / QUARTER_MS));

  happened(['opened', process], order.createdAt);
  if (order.closedAt) happened(['closed', process], order.closedAt);
  for (const { node, at, ms, late } of order.timings) {
    happened(['decided', process, node], at);
    if (late !== undefined) happened([late ? 'missed' : 'met', process, node], at);
    tallyFor(dayOf(at)).add(['took', process, node], classOf(ms));
  }
  if (order.status !== 'open') return;
  // A deadline that has fired has changed the order, and so had it counted again.
  const overdue = Number(order.steps.some((step) => step.dueAt && !step.fireAt));
  tallyFor(OPEN).add(['open', process], overdue);
  for (const candidate of new Set(openTasks(order).flatMap((task) => task.candidates)))
    tallyFor(OPEN).add(['handler', process, candidate], overdue);
}

/** Tallies by name, each made when it is first asked for. */
export function tallies(): [Map<string, Tally>, (name: string) => Tally] {
  const all = new Map<string, Tally>();
  const named = (name: string) => {
    const tally = all.get(name) ?? new Tally();
    all.set(name, tally);
    return tally;
  };
  return [all, named];
}
