import { actionsFor, type OptionSource, type StepContext } from '@orrery/actions';
import { portal } from '@orrery/sdk';
import { defineTable, say, type Tag } from '@orrery/table-page/react';
import { api, type Answer } from '../app/api.ts';

export type Run = Answer<'/api/work-orders/hook-runs'>['items'][number];

export const STATUSES: Record<Run['status'], Tag> = {
  succeeded: { label: say('Succeeded', '成功'), tone: 'success' },
  retrying: { label: say('Retrying', '重试中'), tone: 'warning' },
  failed: { label: say('Failed', '失败'), tone: 'danger' },
};

export const RUN_HISTORY = say('Run history', '运行记录');
const [HOOK, ORDER, STATUS] = [say('Hook', '钩子'), say('Order', '工单'), say('Status', '状态')];

export function occasionOf({ event, node }: Run) {
  return {
    enter: say(`Entering ${node}`, `进入 ${node}`),
    leave: say(`Leaving ${node}`, `离开 ${node}`),
    node: say(`Step ${node}`, `步骤 ${node}`),
    test: say('Test', '测试'),
  }[event];
}

export const millisecondsText = (ms: number) =>
  ms.toLocaleString(portal.language, { style: 'unit', unit: 'millisecond' });

const canBeRetried = ({ status, order }: Run) => status === 'failed' && order !== undefined;

const hooks: OptionSource = {
  async search(q, signal) {
    const { items } = await api.get('/api/work-orders/hooks', { params: { query: { q, pageSize: 50 } }, signal });
    return items.map(({ key, name }) => ({ value: key, label: name, hint: key }));
  },
};

const actions = actionsFor<Run, { showRun(context: StepContext<Run>): void }>().define({
  show: [{ actionKey: 'showRun' }],
  retry: [
    {
      actionKey: 'simpleReq',
      url: ({ row }) => `/hook-runs/${encodeURIComponent(row.id)}/retry`,
      successMessage: say('It is being tried again.', '正在重试。'),
    },
    { actionKey: 'initTable' },
  ],
});

export const runTable = defineTable({
  title: RUN_HISTORY,
  source: '/hook-runs',
  rowKey: 'id',
  url: 'runs',
  actions,
  filters: [
    { key: 'hook', label: HOOK, type: 'select', options: hooks },
    {
      key: 'status',
      label: STATUS,
      type: 'select',
      options: Object.entries(STATUSES).map(([value, { label }]) => ({ value, label })),
    },
    { key: 'number', label: say('Order number', '工单编号') },
  ],
  columns: [
    { key: 'hook', title: HOOK, type: 'code' },
    { key: 'status', title: STATUS, tags: ({ status }) => [STATUSES[status]] },
    { key: 'order.number', title: ORDER, to: ({ order }) => order && `/order/${order.id}` },
    { key: 'event', title: say('Occasion', '触发时机'), value: occasionOf },
    { key: 'createdAt', title: say('Time', '时间'), type: 'time' },
    {
      key: 'attempts',
      title: say('Attempts', '尝试次数'),
      type: 'number',
      value: ({ attempts }) => attempts.length,
      phone: false,
    },
    {
      key: 'ms',
      title: say('Duration', '耗时'),
      value: ({ attempts }) => millisecondsText(attempts.at(-1)?.ms ?? 0),
      phone: false,
    },
  ],
  rowLinks: [
    { label: say('Output', '输出'), action: 'show' },
    { label: say('Retry', '重试'), action: 'retry', permission: 'retry', when: canBeRetried },
  ],
  emptyText: say('No hook has run yet.', '还没有运行记录。'),
});
