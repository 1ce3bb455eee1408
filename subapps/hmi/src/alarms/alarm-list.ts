import { actionsFor } from '@orrery/actions';
import { defineTable, type Tone } from '@orrery/table-page/vue';
import type { Alarm } from '../api.ts';
import { STATION, stationFilter } from '../stations/options.ts';
import { formatRecent, say } from '../words.ts';
import { ALARM_STATES, PRIORITIES } from './states.ts';

const SHELF_TIMES = [
  { value: 30, label: say('30 minutes', '30 分钟') },
  { value: 120, label: say('2 hours', '2 小时') },
  { value: 480, label: say('8 hours', '8 小时') },
  { value: 1440, label: say('1 day', '1 天') },
];

const actions = actionsFor<Alarm>().define({
  acknowledge: [
    { actionKey: 'simpleReq', url: ({ row }) => `/alarms/${row.id}/acknowledge` },
    { actionKey: 'initTable' },
  ],
  shelve: [
    {
      actionKey: 'showFormModal',
      title: ({ row }) => say(`Shelve "${row.name}"`, `搁置“${row.name}”`),
      description: say(
        'It stays off the panels and the wall until the time is up.',
        '到期之前，面板和看板上不再显示该报警。',
      ),
      data: { minutes: 30 },
      fields: [
        { key: 'minutes', label: say('For', '时长'), type: 'radio', options: SHELF_TIMES, required: true },
        { key: 'reason', label: say('Reason', '原因'), required: true, maxLength: 500 },
      ],
      submitText: say('Shelve', '搁置'),
    },
    { actionKey: 'simpleReq', url: ({ row }) => `/alarms/${row.id}/shelve`, from: 'showFormModal' },
    { actionKey: 'initTable' },
  ],
  unshelve: [{ actionKey: 'simpleReq', url: ({ row }) => `/alarms/${row.id}/unshelve` }, { actionKey: 'initTable' }],
  repair: [
    {
      actionKey: 'showConfirmModal',
      message: ({ row }) => say(`Open a repair order for ${row.stationName}?`, `为 ${row.stationName} 创建维修工单？`),
      confirmText: say('Order a repair', '报修'),
    },
    { actionKey: 'simpleReq', url: ({ row }) => `/alarms/${row.id}/repair` },
    { actionKey: 'initTable' },
  ],
});

function toneOf({ state, priority }: Alarm): Tone {
  if (state !== 'active' && state !== 'acknowledged') return 'neutral';
  return priority === 'high' ? 'danger' : 'warning';
}

export function alarmList(view: 'open' | 'history') {
  return defineTable({
    title: say('Alarms', '报警'),
    source: '/alarms',
    params: { view },
    rowKey: 'id',
    actions,
    filters: [
      stationFilter,
      {
        key: 'priority',
        label: say('Priority', '优先级'),
        type: 'select',
        options: Object.entries(PRIORITIES).map(([value, label]) => ({ value, label })),
      },
    ],
    columns: [
      { key: 'name', title: say('Alarm', '报警') },
      { key: 'stationName', title: STATION },
      { key: 'raisedAt', title: say('Raised', '触发时间'), value: ({ raisedAt }) => formatRecent(raisedAt) },
      {
        key: 'state',
        title: say('State', '状态'),
        tags: (row) => [{ label: ALARM_STATES[row.state], tone: toneOf(row) }],
      },
      { key: 'repair', title: say('Repair order', '维修工单') },
    ],
    rowLinks: [
      {
        label: say('Acknowledge', '确认'),
        action: 'acknowledge',
        permission: 'acknowledge',
        when: (row) => !row.acknowledged,
      },
      {
        label: say('Shelve', '搁置'),
        action: 'shelve',
        permission: 'shelve',
        when: ({ state }) => state !== 'shelved' && state !== 'closed',
      },
      {
        label: say('Unshelve', '取消搁置'),
        action: 'unshelve',
        permission: 'shelve',
        when: ({ state }) => state === 'shelved',
      },
      {
        label: say('Order a repair', '报修'),
        action: 'repair',
        permission: 'repair',
        when: (row) => !row.repair && row.state !== 'closed',
      },
    ],
    emptyText:
      view === 'open' ? say('No open alarms.', '当前没有报警。') : say('No alarm has been raised.', '尚无报警记录。'),
  });
}
