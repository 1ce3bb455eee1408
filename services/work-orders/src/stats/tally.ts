import { openTasks } from '@orrery/workflow';
import { dayOf, type Count, type StoredOrder } from '../orders/model.ts';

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
    const sum = (slots.get(slot) ?? 0) + count;
    if (sum === 0) slots.delete(slot);
    else slots.set(slot, sum);
    if (slots.size === 0) this.#counts.delete(key);
    else this.#counts.set(key, slots);
  }

  pack(): Packed {
    const sorted = [...this.#counts].sort(([a], [b]) => (a < b ? -1 : 1));
    return sorted.map(([key, slots]) => [key.split('\n') as Measure, [...slots].sort(([a], [b]) => a - b).flat()]);
  }
}

/** Adds a change to a total. Only the measures that it names are unpacked, so a small change costs little. */
export function plus(total: Packed, change: Packed): Packed {
  const changed = new Set(change.map(([measure]) => measure.join('\n')));
  const sum = new Tally();
  const kept: Packed = [];
  for (const entry of [...total, ...change]) {
    const [measure, pairs] = entry;
    if (changed.has(measure.join('\n'))) eachSlot(pairs, (slot, count) => sum.add(measure, slot, count));
    else kept.push(entry);
  }
  return [...kept, ...sum.pack()];
}

export function eachSlot(pairs: number[], visit: (slot: number, count: number) => void): void {
  for (let at = 0; at < pairs.length; at += 2) visit(pairs[at] ?? 0, pairs[at + 1] ?? 0);
}

/** The part of an order that can be taken back, and how much of the rest there is: its timings only ever grow. */
export function countOf({ revision, timings, closedAt, status, steps, tasks }: Counted): Count {
  const count = { revision, timings: timings.length, ...(closedAt && { closedAt }) };
  if (status !== 'open') return count;
  // A deadline that has fired has changed the order, and so had it counted again.
  const overdue = steps.some((step) => step.dueAt && !step.fireAt);
  const handlers = [...new Set(openTasks({ tasks }).flatMap((task) => task.candidates))];
  return { ...count, open: { overdue, handlers } };
}

/**
 * Counts an order into the tally of each period that it touches; given an earlier count, only the difference from that.
 * Nothing here depends on the clock.
 */
export function countOrder(order: Counted, tallyFor: (period: string) => Tally, earlier?: Count): void {
  const process = order.process.key;
  const happened = (measure: Measure, at: string, sign = 1) =>
    tallyFor(dayOf(at)).add(measure, Math.floor((Date.parse(at) % DAY_MS) / QUARTER_MS), sign);

  function countState({ closedAt, open }: Count, sign: number): void {
    if (closedAt) happened(['closed', process], closedAt, sign);
    if (!open) return;
    const slot = Number(open.overdue);
    tallyFor(OPEN).add(['open', process], slot, sign);
    for (const candidate of open.handlers) tallyFor(OPEN).add(['handler', process, candidate], slot, sign);
  }

  if (earlier) countState(earlier, -1);
  else happened(['opened', process], order.createdAt);
  countState(countOf(order), 1);
  for (const { node, at, ms, late } of order.timings.slice(earlier?.timings)) {
    happened(['decided', process, node], at);
    if (late !== undefined) happened([late ? 'missed' : 'met', process, node], at);
    tallyFor(dayOf(at)).add(['took', process, node], classOf(ms));
  }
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
