import { actionsFor, type Field, type Text } from '@orrery/actions';
import { defineTable, say, TablePage } from '@orrery/table-page/react';
import { DaysInput, PeriodsInput, weekdayName, WeekdaysInput, type Period } from './CalendarInputs.tsx';
import * as records from './records.ts';

type Calendar = records.LibraryRecord & {
  timeZone: string;
  hours: Period[];
  weekdays: string[];
  holidays: string[];
  workdays: string[];
};

const PATH = '/calendars';
const ownZone = Intl.DateTimeFormat().resolvedOptions().timeZone;
const zones = [...new Set([ownZone, 'UTC', ...Intl.supportedValuesOf('timeZone')])];

const LABELS = {
  timeZone: say('Time zone', '时区'),
  weekdays: say('Working days', '工作日'),
  hours: say('Working hours', '工作时间'),
  holidays: say('Holidays', '节假日'),
  workdays: say('Make-up days', '调休上班日'),
};

function periodsFault(value: unknown): Text | undefined {
  const periods = value as Period[];
  if (periods.every(({ from, to }, at) => from !== '' && from < to && from >= (periods[at - 1]?.to ?? '')))
    return undefined;
  return say(
    'Each period must end after it starts, and start after the one before it.',
    '每个时段的结束时间须晚于开始时间，且各时段不能重叠。',
  );
}

const listField = (key: keyof typeof LABELS, component: object) =>
  ({ key, label: LABELS[key], type: 'custom', component, props: { name: LABELS[key] } }) as const;

const fields: Field[] = [
  {
    key: 'timeZone',
    label: LABELS.timeZone,
    type: 'select',
    required: true,
    allowOther: true,
    options: zones.map((value) => ({ value, label: value })),
  },
  { ...listField('weekdays', WeekdaysInput), required: true },
  { ...listField('hours', PeriodsInput), required: true, check: periodsFault },
  listField('holidays', DaysInput),
  {
    ...listField('workdays', DaysInput),
    help: say('Worked, whatever day of the week they fall on.', '无论星期几都照常上班。'),
  },
];

const USUAL = {
  timeZone: ownZone,
  weekdays: ['mon', 'tue', 'wed', 'thu', 'fri'],
  hours: [
    { from: '09:00', to: '12:00' },
    { from: '13:00', to: '18:00' },
  ],
};

const actions = actionsFor<Calendar>().define({
  add: [
    {
      actionKey: 'showFormModal',
      title: say('Add calendar', '新增日历'),
      width: 600,
      fields: [records.nameField, records.keyField, ...fields],
      data: USUAL,
    },
    records.creation(PATH),
    records.reload,
  ],
  edit: [
    {
      actionKey: 'showFormModal',
      title: records.editTitle,
      width: 600,
      fields: [records.nameField, ...fields],
      data: ({ row }) => ({ ...row }),
    },
    records.replacement(PATH),
    records.reload,
  ],
  remove: records.removal(PATH),
});

const table = defineTable<Calendar, 'add' | 'edit' | 'remove'>({
  title: say('Calendars', '工作日历'),
  source: PATH,
  rowKey: 'key',
  actions,
  filters: [records.searchFilter],
  columns: [
    records.nameColumn,
    records.keyColumn,
    { key: 'timeZone', title: LABELS.timeZone },
    { key: 'weekdays', title: LABELS.weekdays, value: ({ weekdays }) => weekdays.map(weekdayName).join(' ') },
    {
      key: 'hours',
      title: LABELS.hours,
      value: ({ hours }) => hours.map(({ from, to }) => `${from}–${to}`).join(', '),
    },
    { key: 'holidays', title: LABELS.holidays, type: 'number', value: ({ holidays }) => holidays.length },
  ],
  buttons: [records.addButton(say('Add calendar', '新增日历'))],
  rowLinks: [records.editLink, records.deleteLink],
  emptyText: say(
    'A calendar lets deadlines count working hours only. There are none yet.',
    '工作日历使时限只计算工作时间。目前还没有日历。',
  ),
});

export const CalendarsPage = () => <TablePage config={table} />;
