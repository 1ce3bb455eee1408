import { DateTime } from 'luxon';

export const WEEKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'] as const;

/** From and to, as `08:00` and `12:00`. The end of the day is `24:00`. */
export interface Period {
  from: string;
  to: string;
}

export interface Calendar {
  /** An IANA name, as `Asia/Shanghai`. */
  timeZone: string;
  /** The working periods of a working day, in order. */
  hours: Period[];
  weekdays: (typeof WEEKDAYS)[number][];
  /** Days off, as `2026-10-01`. */
  holidays: string[];
  /** Make-up days: worked, whatever their weekday. */
  workdays: string[];
}

const HOUR = 3_600_000;
/** A calendar with very few working hours must not hold the server: past this many days, the rest counts on the clock. */
const MOST_DAYS = 3660;

function timeOn(day: DateTime, time: string): number {
  const [hour = 0, minute = 0] = time.split(':').map(Number);
  return (hour === 24 ? day.plus({ days: 1 }).startOf('day') : day.set({ hour, minute })).toMillis();
}

function isWorked(calendar: Calendar, day: DateTime): boolean {
  const date = day.toISODate() ?? '';
  if (calendar.workdays.includes(date)) return true;
  return !calendar.holidays.includes(date) && calendar.weekdays.some((name) => WEEKDAYS[day.weekday - 1] === name);
}

/** The instant at which this many working hours have passed. With no calendar, every hour counts. */
export function addWorkingHours(from: Date, hours: number, calendar?: Calendar): Date {
  let left = Math.round(hours * HOUR);
  if (!calendar || left <= 0) return new Date(from.getTime() + Math.max(left, 0));

  let day = DateTime.fromJSDate(from, { zone: calendar.timeZone }).startOf('day');
  for (let passed = 0; passed < MOST_DAYS; passed += 1) {
    for (const period of isWorked(calendar, day) ? calendar.hours : []) {
      const start = Math.max(timeOn(day, period.from), from.getTime());
      const length = Math.max(timeOn(day, period.to) - start, 0);
      if (length >= left) return new Date(start + left);
      left -= length;
    }
    day = day.plus({ days: 1 }).startOf('day');
  }
  return new Date(day.toMillis() + left);
}

/** The instant that a `date` field stands for: a day begins in the calendar's zone, or else in UTC. */
export function instantOf(value: string, calendar?: Calendar): Date {
  return DateTime.fromISO(value, { zone: calendar?.timeZone ?? 'utc' }).toJSDate();
}
