import { actionsFor } from '@orrery/actions';
import { defineTable } from '@orrery/table-page/vue';
import type { LogEntry, RepairEntry, Station } from '../api.ts';
import { STATION, stationField, stationFilter } from '../stations/options.ts';
import { say } from '../words.ts';

const KINDS = {
  work: say('Work', '维护'),
  'plan-done': say('Planned work', '计划维护'),
  'lock-out': say('Locked out', '锁定'),
  release: say('Released', '解锁'),
  repair: say('Repair', '维修'),
};

export const logList = defineTable({
  title: say('Maintenance log', '维护日志'),
  source: '/maintenance/log',
  rowKey: 'id',
  actions: actionsFor<LogEntry>().define({
    add: [
      {
        actionKey: 'showFormModal',
        title: say('Log work', '记录维护'),
        fields: [
          stationField,
          { key: 'text', label: say('What was done', '维护内容'), type: 'textarea', required: true, maxLength: 2000 },
        ],
      },
      { actionKey: 'simpleReq', url: '/maintenance/log', from: 'showFormModal' },
      { actionKey: 'initTable', firstPage: true },
    ],
  }),
  filters: [stationFilter],
  columns: [
    { key: 'text', title: say('Entry', '内容') },
    { key: 'stationName', title: STATION },
    { key: 'kind', title: say('Kind', '类型'), tags: ({ kind }) => [{ label: KINDS[kind] }] },
    { key: 'by.name', title: say('By', '操作人') },
    { key: 'at', title: say('Time', '时间'), type: 'time' },
    { key: 'repair', title: say('Repair order', '维修工单') },
  ],
  buttons: [{ label: say('Log work', '记录维护'), action: 'add', permission: 'log', kind: 'primary' }],
  emptyText: say('Nothing has been logged.', '还没有维护记录。'),
});

export const repairList = defineTable<RepairEntry>({
  title: say('Repair orders', '维修工单'),
  source: '/maintenance/repairs',
  rowKey: 'id',
  filters: [stationFilter],
  columns: [
    { key: 'title', title: say('Repair', '维修') },
    { key: 'stationName', title: STATION },
    { key: 'at', title: say('Ordered', '报修时间'), type: 'time' },
    { key: 'repair', title: say('Repair order', '维修工单') },
  ],
  emptyText: say('No alarm or plan has ordered a repair.', '还没有由报警或计划创建的维修工单。'),
});

export const lockList = defineTable({
  title: say('Lock-outs', '锁定'),
  source: '/stations',
  rowKey: 'key',
  actions: actionsFor<Station>().define({
    lock: [
      {
        actionKey: 'showFormModal',
        title: ({ row }) => say(`Lock out ${row.name}`, `锁定 ${row.name}`),
        description: say(
          'This blocks Start and Continue. It does not stop a run, and is no substitute for isolating the machine.',
          '锁定后不能开始或继续运行。它不会停止当前运行，也不能代替设备的物理隔离。',
        ),
        fields: [{ key: 'reason', label: say('Reason', '原因'), required: true, maxLength: 500 }],
        submitText: say('Lock out', '锁定'),
      },
      { actionKey: 'simpleReq', url: ({ row }) => `/stations/${row.key}/lock-out`, from: 'showFormModal' },
      { actionKey: 'initTable' },
    ],
    release: [
      {
        actionKey: 'showConfirmModal',
        message: ({ row: { name, lockOut } }) =>
          say(
            `${lockOut?.by.name} locked ${name} out: ${lockOut?.reason}`,
            `${lockOut?.by.name} 锁定了 ${name}：${lockOut?.reason}`,
          ),
        title: say('Release the lock-out?', '解除锁定？'),
        confirmText: say('Release', '解锁'),
      },
      { actionKey: 'simpleReq', method: 'DELETE', url: ({ row }) => `/stations/${row.key}/lock-out` },
      { actionKey: 'initTable' },
    ],
  }),
  filters: [{ key: 'q', label: say('Search', '搜索') }],
  columns: [
    { key: 'name', title: STATION },
    { key: 'state', title: say('State', '状态') },
    { key: 'lockOut.reason', title: say('Reason', '原因') },
    { key: 'lockOut.by.name', title: say('Locked by', '锁定人') },
    { key: 'lockOut.at', title: say('Since', '锁定时间'), type: 'time' },
  ],
  rowLinks: [
    { label: say('Lock out', '锁定'), action: 'lock', permission: 'lock', when: ({ lockOut }) => !lockOut },
    { label: say('Release', '解锁'), action: 'release', permission: 'lock', when: ({ lockOut }) => !!lockOut },
  ],
});
