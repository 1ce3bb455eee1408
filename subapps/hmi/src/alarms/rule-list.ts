import { actionsFor, type Field, type Values } from '@orrery/actions';
import { defineTable } from '@orrery/table-page/vue';
import { api, type AlarmRule } from '../api.ts';
import { stationOptions } from '../stations/options.ts';
import { say } from '../words.ts';
import { conditionOf, PRIORITIES, RULE_KINDS } from './states.ts';

const isTelemetry = ({ kind }: Values) => String(kind).startsWith('telemetry');
const optionsOf = (titles: Record<string, Record<string, string>>) =>
  Object.entries(titles).map(([value, label]) => ({ value, label }));

const metrics = {
  async search(text: string, signal: AbortSignal) {
    const { items } = await api.get('/api/hmi/stations', { params: { query: { pageSize: 200 } }, signal });
    const names = new Set(items.flatMap(({ telemetry }) => telemetry.map(({ name }) => name)));
    return [...names]
      .filter((name) => name.toLowerCase().includes(text.toLowerCase()))
      .map((value) => ({ value, label: value }));
  },
};

/** What the limit and the deadband mean, by the start of a kind's name. */
const MEANINGS = {
  'fail-rate': [
    say('Percent of parts.', '不合格件的百分比。'),
    say('Clears this many points lower.', '低于限值该百分点后恢复。'),
  ],
  consecutive: [
    say('Fails in a row.', '连续不合格的件数。'),
    say('Clears after more passes than this.', '连续合格超过该件数后恢复。'),
  ],
  telemetry: [
    say("In the metric's unit.", '与遥测项的单位相同。'),
    say('Clears this far inside the limit.', '回到限值以内该幅度后恢复。'),
  ],
  offline: [
    say('Seconds offline.', '离线的秒数。'),
    say('Clears after these seconds online.', '恢复在线该秒数后恢复。'),
  ],
};

const thresholds = Object.entries(MEANINGS).flatMap(([start, [limit, deadband]]): Field[] => {
  const number = {
    type: 'number',
    required: true,
    half: true,
    when: ({ kind }: Values) => String(kind).startsWith(start),
  } as const;
  return [
    { key: 'limit', label: say('Limit', '限值'), help: limit, ...number },
    { key: 'deadband', label: say('Deadband', '死区'), help: deadband, min: 0, ...number },
  ];
});

const fields: Field[] = [
  { key: 'name', label: say('Name', '名称'), required: true, maxLength: 100 },
  {
    key: 'kind',
    label: say('Watches for', '类型'),
    type: 'select',
    options: optionsOf(RULE_KINDS),
    required: true,
  },
  {
    key: 'metric',
    label: say('Metric', '遥测项'),
    type: 'select',
    options: metrics,
    allowOther: true,
    required: true,
    when: isTelemetry,
  },
  {
    ...{
      key: 'window',
      label: say('Over the last parts', '统计窗口（件）'),
      type: 'number',
      min: 2,
      max: 1000,
      required: true,
    },
    when: ({ kind }) => kind === 'fail-rate',
  },
  ...thresholds,
  { key: 'priority', label: say('Priority', '优先级'), type: 'radio', options: optionsOf(PRIORITIES), required: true },
  {
    ...{ key: 'stations', label: say('Stations', '工位'), type: 'select', options: stationOptions, multiple: true },
    placeholder: say('All stations', '全部工位'),
  },
  { key: 'orderRepair', label: say('Open a repair order', '自动创建维修工单'), type: 'switch' },
  { key: 'enabled', label: say('Enabled', '启用'), type: 'switch' },
];

const FRESH = {
  kind: 'fail-rate',
  window: 100,
  deadband: 0,
  priority: 'medium',
  stations: [],
  enabled: true,
  orderRepair: false,
};

const actions = actionsFor<AlarmRule>().define({
  add: [
    { actionKey: 'showFormModal', title: say('Add a rule', '新增规则'), fields, data: FRESH },
    { actionKey: 'simpleReq', url: '/alarm-rules', from: 'showFormModal' },
    { actionKey: 'initTable' },
  ],
  edit: [
    { actionKey: 'showFormModal', title: say('Edit the rule', '编辑规则'), fields, data: ({ row }) => row },
    { actionKey: 'simpleReq', method: 'PUT', url: ({ row }) => `/alarm-rules/${row.id}`, from: 'showFormModal' },
    { actionKey: 'initTable' },
  ],
  remove: [
    {
      actionKey: 'showConfirmModal',
      message: ({ row }) =>
        say(`Delete "${row.name}"? Its active alarms will clear.`, `删除“${row.name}”？其未恢复的报警将随之恢复。`),
      confirmText: say('Delete', '删除'),
      danger: true,
    },
    { actionKey: 'simpleReq', method: 'DELETE', url: ({ row }) => `/alarm-rules/${row.id}` },
    { actionKey: 'initTable' },
  ],
});

export const ruleList = defineTable({
  title: say('Alarm rules', '报警规则'),
  source: '/alarm-rules',
  rowKey: 'id',
  actions,
  columns: [
    { key: 'name', title: say('Rule', '规则') },
    { key: 'limit', title: say('Raised at', '触发条件'), value: (row) => conditionOf(row, row.limit) },
    { key: 'deadband', title: say('Deadband', '死区'), type: 'number', phone: false },
    { key: 'priority', title: say('Priority', '优先级'), value: ({ priority }) => PRIORITIES[priority] },
    {
      key: 'stations',
      title: say('Stations', '工位'),
      value: ({ stations }) => stations.join(', ') || say('All', '全部'),
    },
    {
      key: 'enabled',
      title: say('Options', '选项'),
      tags: ({ enabled, orderRepair }) => [
        ...(enabled ? [] : [{ label: say('Disabled', '已停用'), tone: 'warning' as const }]),
        ...(orderRepair ? [{ label: say('Orders a repair', '自动报修') }] : []),
      ],
    },
  ],
  buttons: [{ label: say('Add a rule', '新增规则'), action: 'add', permission: 'rules', kind: 'primary' }],
  rowLinks: [
    { label: say('Edit', '编辑'), action: 'edit', permission: 'rules' },
    { label: say('Delete', '删除'), action: 'remove', permission: 'rules', kind: 'danger' },
  ],
  emptyText: say('No rules yet, so nothing raises an alarm.', '还没有规则，因此不会产生报警。'),
});
