import { actionsFor, type Field, type Values } from '@orrery/actions';
import { defineTable } from '@orrery/table-page/vue';
import type { Plan } from '../api.ts';
import { STATION, stationField, stationFilter } from '../stations/options.ts';
import { say } from '../words.ts';

export const UNITS = { days: say('days', '天'), hours: say('running hours', '运行小时'), parts: say('parts', '件') };

const fields: Field[] = [
  { key: 'name', label: say('Work', '维护内容'), required: true, maxLength: 100 },
  { key: 'every', label: say('Every', '周期'), type: 'number', min: 0, required: true, half: true },
  {
    ...{ key: 'basis', label: say('Unit', '单位'), type: 'select', required: true, half: true },
    options: Object.entries(UNITS).map(([value, label]) => ({ value, label })),
  },
  {
    ...{ key: 'dueAt', label: say('Next due', '下次到期'), type: 'date', when: ({ basis }) => basis === 'days' },
    help: say('If empty, one period after it was last done.', '留空则为上次完成后的一个周期。'),
  },
  { key: 'orderRepair', label: say('Open a repair order when it is due', '到期时自动创建维修工单'), type: 'switch' },
];

/** The form has a day, and the service an instant: the start of that day for the user. */
function withInstant({ params }: { params: { data?: Values } }) {
  const { dueAt, ...plan } = params.data ?? {};
  return { data: { ...plan, dueAt: dueAt ? new Date(`${String(dueAt)}T00:00`).toISOString() : undefined } };
}

const dayOf = (instant: string | undefined) => instant && new Date(instant).toLocaleDateString('sv');

const actions = actionsFor<Plan>()
  .withSteps({ withInstant })
  .define({
    add: [
      {
        actionKey: 'showFormModal',
        title: say('Add a plan', '新增计划'),
        fields: [stationField, ...fields],
        data: { basis: 'days', orderRepair: true },
      },
      { actionKey: 'withInstant', from: 'showFormModal' },
      { actionKey: 'simpleReq', url: '/maintenance/plans', from: 'withInstant' },
      { actionKey: 'initTable' },
    ],
    edit: [
      {
        actionKey: 'showFormModal',
        title: say('Edit the plan', '编辑计划'),
        fields,
        data: ({ row }) => ({ ...row, dueAt: dayOf(row.fixedDueAt) }),
      },
      { actionKey: 'withInstant', from: 'showFormModal' },
      { actionKey: 'simpleReq', method: 'PUT', url: ({ row }) => `/maintenance/plans/${row.id}`, from: 'withInstant' },
      { actionKey: 'initTable' },
    ],
    done: [
      {
        actionKey: 'showFormModal',
        title: ({ row }) => say(`Done: ${row.name}`, `完成：${row.name}`),
        description: say('This is logged, and the next period starts now.', '将记入维护日志，并从现在开始下一个周期。'),
        fields: [{ key: 'note', label: say('Note', '备注'), type: 'textarea', maxLength: 2000 }],
      },
      { actionKey: 'simpleReq', url: ({ row }) => `/maintenance/plans/${row.id}/done`, from: 'showFormModal' },
      { actionKey: 'initTable' },
    ],
    remove: [
      {
        actionKey: 'showConfirmModal',
        message: ({ row }) => say(`Delete the plan "${row.name}"?`, `删除计划“${row.name}”？`),
        confirmText: say('Delete', '删除'),
        danger: true,
      },
      { actionKey: 'simpleReq', method: 'DELETE', url: ({ row }) => `/maintenance/plans/${row.id}` },
      { actionKey: 'initTable' },
    ],
  });

export const planList = defineTable({
  title: say('Maintenance plans', '维护计划'),
  source: '/maintenance/plans',
  rowKey: 'id',
  actions,
  filters: [stationFilter],
  columns: [
    { key: 'name', title: say('Work', '维护内容') },
    { key: 'stationName', title: STATION },
    { key: 'share', title: say('Progress', '进度'), width: 260 },
    { key: 'dueAt', title: say('Due', '到期日'), type: 'date' },
    { key: 'lastDoneAt', title: say('Last done', '上次完成'), type: 'date', phone: false },
    { key: 'repair', title: say('Repair order', '维修工单') },
  ],
  buttons: [{ label: say('Add a plan', '新增计划'), action: 'add', permission: 'plan', kind: 'primary' }],
  rowLinks: [
    { label: say('Mark done', '标记完成'), action: 'done', permission: 'log' },
    { label: say('Edit', '编辑'), action: 'edit', permission: 'plan' },
    { label: say('Delete', '删除'), action: 'remove', permission: 'plan', kind: 'danger' },
  ],
  emptyText: say('No plans yet.', '还没有维护计划。'),
});
