import { expect, test } from 'vitest';
import { addWorkingHours } from './calendar.ts';
import { calendarSchema } from './schema.ts';

const office = { timeZone: 'Europe/Berlin', hours: [{ from: '08:00', to: '18:00' }] };
const lunch = {
  hours: [
    { from: '08:00', to: '12:00' },
    { from: '13:00', to: '18:00' },
  ],
};
const always = { hours: [{ from: '00:00', to: '24:00' }], weekdays: ['sat', 'sun'] };

test.each([
  ['overnight', {}, '2026-03-02T17:00+01:00', 4, '2026-03-03T11:00+01:00'],
  ['up to closing time', {}, '2026-03-02T06:00+01:00', 10, '2026-03-02T18:00+01:00'],
  ['over a holiday', { holidays: ['2026-03-03'] }, '2026-03-02T17:00+01:00', 4, '2026-03-04T11:00+01:00'],
  ['into a make-up day', { workdays: ['2026-03-07'] }, '2026-03-06T17:00+01:00', 4, '2026-03-07T11:00+01:00'],
  ['over lunch', lunch, '2026-03-02T11:30+01:00', 1, '2026-03-02T13:30+01:00'],
  ['over the spring clock change', {}, '2026-03-27T17:00+01:00', 4, '2026-03-30T11:00+02:00'],
  ['over the autumn clock change', {}, '2026-10-23T17:00+02:00', 4, '2026-10-26T11:00+01:00'],
  ['through a clock change', always, '2026-03-28T23:00+01:00', 4, '2026-03-29T04:00+02:00'],
])('working hours count %s', (_, more, from, hours, due) => {
  expect(addWorkingHours(new Date(from), hours, calendarSchema.parse({ ...office, ...more }))).toEqual(new Date(due));
});

test.each([{ timeZone: 'Mars/Olympus' }, { hours: lunch.hours.toReversed() }, { weekdays: [] }])(
  'a calendar with %j is refused',
  (more) => {
    expect(calendarSchema.safeParse({ ...office, ...more }).success).toBe(false);
  },
);
