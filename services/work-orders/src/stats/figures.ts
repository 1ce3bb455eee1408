import { DateTime } from 'luxon';
import { dayOf } from '../orders/model.ts';
import { DAY_MS, durationOf, eachSlot, QUARTER_MS, type Packed } from './tally.ts';

export interface Range {
  from: string;
  to: string;
  timeZone: string;
}

export interface Pile {
  open: number;
  overdue: number;
}

/** The viewer's days, and the instants at which each begins and the last one ends. */
export function daysOf({ from, to, timeZone }: Range): { days: string[]; bounds: number[] } {
  const count = (Date.parse(to) - Date.parse(from)) / DAY_MS + 1;
  const all = Array.from({ length: count + 1 }, (_, n) => dayOf(new Date(Date.parse(from) + n * DAY_MS).toISOString()));
  return { days: all.slice(0, -1), bounds: all.map((day) => DateTime.fromISO(day, { zone: timeZone }).toMillis()) };
}

export function percentile(classes: Map<number, number>, share: number): number {
  let left = [...classes.values()].reduce((sum, count) => sum + count, 0) * share;
  const [slot = 0] = [...classes].sort(([a], [b]) => a - b).find(([, count]) => (left -= count) <= 0) ?? [];
  return durationOf(slot);
}

function entry<Value>(map: Map<string, Value>, key: string, blank: () => Value): Value {
  const value = map.get(key) ?? blank();
  map.set(key, value);
  return value;
}

/** Adds tallies up into the dashboard's figures. */
export class Figures {
  readonly days: { day: string; opened: number; closed: number }[];
  readonly byProcess = new Map<string, Pile>();
  readonly byHandler = new Map<string, Pile>();
  readonly steps = new Map<
    string,
    { process: string; node: string; decided: number; met: number; missed: number; took: Map<number, number> }
  >();
  readonly #bounds: number[];

  constructor(
    { days, bounds }: ReturnType<typeof daysOf>,
    private readonly onlyProcess?: string,
  ) {
    this.days = days.map((day) => ({ day, opened: 0, closed: 0 }));
    this.#bounds = bounds;
  }

  add(period: string, packed: Packed): void {
    const begins = Date.parse(period);
    const dayAt = Array.from({ length: DAY_MS / QUARTER_MS }, (_, quarter) => {
      const at = begins + quarter * QUARTER_MS;
      return this.days[this.#bounds.findLastIndex((bound) => bound <= at)];
    });

    for (const [[kind, process, name = ''], pairs] of packed) {
      if (this.onlyProcess && process !== this.onlyProcess) continue;
      if (kind === 'open' || kind === 'handler') {
        const [piles, key] = kind === 'open' ? [this.byProcess, process] : [this.byHandler, name];
        const pile = entry(piles, key, () => ({ open: 0, overdue: 0 }));
        eachSlot(pairs, (isOverdue, count) => {
          pile.open += count;
          pile.overdue += isOverdue * count;
        });
      } else if (kind === 'opened' || kind === 'closed') {
        eachSlot(pairs, (quarter, count) => {
          const day = dayAt[quarter];
          if (day) day[kind] += count;
        });
      } else {
        const blank = () => ({ process, node: name, decided: 0, met: 0, missed: 0, took: new Map<number, number>() });
        const step = entry(this.steps, `${process}\n${name}`, blank);
        eachSlot(pairs, (slot, count) => {
          if (kind === 'took') step.took.set(slot, (step.took.get(slot) ?? 0) + count);
          else if (dayAt[slot]) step[kind] += count;
        });
      }
    }
  }
}
