export type MomentKind = 'date' | 'datetime' | 'time';

const DAY = /^\d{4}-\d\d-\d\d$/;
const INSTANT = /^(\d{4}-\d\d-\d\d)T\d\d:\d\d(:\d\d(\.\d{1,9})?)?(Z|[+-]\d\d:\d\d)$/;
const TIME = /^([01]\d|2[0-3]):[0-5]\d(:[0-5]\d)?$/;

export const MOMENT_EXAMPLES: Record<MomentKind, string> = {
  date: '2026-03-01',
  datetime: '2026-03-01T08:00:00Z',
  time: '08:30',
};

function isDay(text: string): boolean {
  return DAY.test(text) && !Number.isNaN(Date.parse(text)) && new Date(text).toISOString().startsWith(text);
}

/** A day, instant or time in its one stored spelling, which sorts as text; nothing if it is not one. */
export function readMoment(kind: MomentKind, value: unknown): string | undefined {
  if (typeof value !== 'string') return undefined;
  switch (kind) {
    case 'date':
      return isDay(value) ? value : undefined;
    case 'time':
      return TIME.test(value) ? value.replace(/^(\d\d:\d\d):00$/, '$1') : undefined;
    case 'datetime': {
      const valid = isDay(INSTANT.exec(value)?.[1] ?? '') && !Number.isNaN(Date.parse(value));
      return valid ? new Date(value).toISOString() : undefined;
    }
  }
}
