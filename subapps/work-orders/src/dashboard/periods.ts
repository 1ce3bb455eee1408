export interface Day {
  day: string;
  opened: number;
  closed: number;
}

export interface Period {
  from: string;
  to: string;
  opened: number;
  closed: number;
}

const MOST_DAYS = 45;
const MOST_WEEKS = 20;

/** Joins days into weeks or calendar months, so that a chart of any length has bars wide enough to press. */
export function periodsOf(days: readonly Day[]): Period[] {
  const groupOf = ({ day }: Day, index: number) => {
    if (days.length <= MOST_DAYS) return day;
    // Counted back from today, so that the latest week is a whole one.
    return days.length <= MOST_WEEKS * 7 ? String(Math.floor((days.length - 1 - index) / 7)) : day.slice(0, 7);
  };
  const periods = new Map<string, Period>();
  for (const [index, one] of days.entries()) {
    const group = groupOf(one, index);
    const { from = one.day, opened = 0, closed = 0 } = periods.get(group) ?? {};
    periods.set(group, { from, to: one.day, opened: opened + one.opened, closed: closed + one.closed });
  }
  return [...periods.values()];
}
