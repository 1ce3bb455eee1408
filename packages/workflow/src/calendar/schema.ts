import { IANAZone } from 'luxon';
import { z } from 'zod';
import { WEEKDAYS, type Calendar } from './calendar.ts';

const time = z.string().regex(/^(([01]\d|2[0-3]):[0-5]\d|24:00)$/, 'Give a time, as 08:30.');
const days = z.array(z.iso.date()).max(2000).default([]);

export const calendarSchema = z.object({
  timeZone: z
    .string()
    .max(100)
    .refine((zone) => IANAZone.isValidZone(zone), 'Give a time zone, as Asia/Shanghai.'),
  hours: z
    .array(z.object({ from: time, to: time }))
    .min(1)
    .max(6)
    .refine(
      (periods) => periods.every(({ from, to }, index) => from < to && from >= (periods[index - 1]?.to ?? '')),
      'Each period must end after it starts, and start after the one before it ends.',
    ),
  weekdays: z.array(z.enum(WEEKDAYS)).min(1).max(7).default(WEEKDAYS.slice(0, 5)),
  holidays: days,
  workdays: days,
}) satisfies z.ZodType<Calendar>;
