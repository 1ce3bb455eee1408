import { actionsFor, type Field, type StepContext, type Text } from '@orrery/actions';
import { download, type RequestOptions } from '@orrery/sdk';
import { say } from '@orrery/table-page';
import { LIMITS } from '@orrery/workflow/form';
import { api } from '../app/api.ts';
import { offered, type Row } from './rows.ts';

export interface Outcome {
  row: Row;
  /** Why nothing was done to this order. */
  refusal?: Text;
}

type WithComment<More = unknown> = StepContext<Row, { data: { comment?: string } } & More>;

export interface ListSteps {
  report(context: StepContext<Row, { outcomes: Outcome[] }>): void;
  saveView(context: StepContext<Row, { data: { name: string } }>): Promise<void>;
}

const comment: Field = { key: 'comment', label: say('Comment', '意见'), type: 'textarea', maxLength: LIMITS.comment };

const notOffered = say('Open this order to act on it.', '请打开该工单处理。');

/** Each order is sent with the task that the user saw, so none is approved at a step that opened since. */
async function approveAll({ rows, params, signal }: WithComment) {
  const orders = rows.flatMap((row) => {
    const approval = offered(row, 'approve');
    return approval ? { id: row.id, task: approval.task } : [];
  });
  const { results } = await api.post('/api/work-orders/bulk-approvals', { body: { orders, ...params.data }, signal });
  return {
    outcomes: rows.map((row) => {
      const result = results.find(({ id }) => id === row.id);
      return { row, refusal: result ? result.detail : notOffered };
    }),
  };
}

async function actOnEach({ rows, params: { action, data }, signal }: WithComment<{ action: 'reject' | 'urge' }>) {
  const outcomes: Outcome[] = [];
  for (const row of rows) {
    const allowed = offered(row, action);
    const request = { params: { path: { id: row.id } }, body: { action, task: allowed?.task, ...data }, signal };
    try {
      if (allowed) await api.post('/api/work-orders/orders/{id}/actions', request);
      outcomes.push({ row, refusal: allowed ? undefined : notOffered });
    } catch (error) {
      signal.throwIfAborted();
      outcomes.push({ row, refusal: (error as Error).message });
    }
  }
  return { outcomes };
}

function exportOrders({ page, params, signal }: StepContext<Row, { data: { format: string } }>) {
  return download('/orders/export', { query: { ...(page.query as RequestOptions['query']), ...params.data }, signal });
}

const counted = (count: number) => (count === 1 ? '1 order' : `${count} orders`);

export const labels = {
  approve: say('Approve', '同意'),
  reject: say('Reject', '拒绝'),
  urge: say('Urge', '催办'),
  export: say('Export', '导出'),
  saveView: say('Save view', '保存视图'),
};

export const actions = actionsFor<Row, ListSteps>()
  .withSteps({ approveAll, actOnEach, exportOrders })
  .define({
    approve: [
      {
        actionKey: 'showFormModal',
        title: ({ rows }) => say(`Approve ${counted(rows.length)}`, `同意 ${rows.length} 个工单`),
        fields: [comment],
        submitText: labels.approve,
      },
      { actionKey: 'approveAll', from: 'showFormModal' },
      { actionKey: 'report', from: 'approveAll' },
      { actionKey: 'initTable' },
    ],
    reject: [
      {
        actionKey: 'showFormModal',
        title: ({ rows }) => say(`Reject ${counted(rows.length)}`, `拒绝 ${rows.length} 个工单`),
        fields: [comment],
        submitText: labels.reject,
      },
      { actionKey: 'actOnEach', action: 'reject', from: 'showFormModal' },
      { actionKey: 'report', from: 'actOnEach' },
      { actionKey: 'initTable' },
    ],
    urge: [
      {
        actionKey: 'showFormModal',
        title: ({ rows }) => say(`Urge the handlers of ${counted(rows.length)}`, `催办 ${rows.length} 个工单`),
        fields: [comment],
        submitText: labels.urge,
      },
      { actionKey: 'actOnEach', action: 'urge', from: 'showFormModal' },
      { actionKey: 'report', from: 'actOnEach' },
      { actionKey: 'initTable' },
    ],
    export: [
      {
        actionKey: 'showFormModal',
        title: say('Export orders', '导出工单'),
        description: say(
          'The file holds every order that matches the filters. Filter to one process to get a column for each of its fields.',
          '文件包含符合筛选条件的全部工单。只筛选一个流程时，每个表单字段各占一列。',
        ),
        fields: [
          {
            key: 'format',
            label: say('Format', '格式'),
            type: 'radio',
            options: [
              { value: 'xlsx', label: 'Excel' },
              { value: 'csv', label: 'CSV' },
            ],
          },
        ],
        data: { format: 'xlsx' },
        submitText: labels.export,
      },
      { actionKey: 'exportOrders', from: 'showFormModal' },
    ],
    saveView: [
      {
        actionKey: 'showFormModal',
        title: labels.saveView,
        description: say(
          'Keeps these filters and this sort order, for you alone. It replaces a view of the same name.',
          '保存当前的筛选和排序，仅你可见。同名视图将被替换。',
        ),
        fields: [{ key: 'name', label: say('Name', '名称'), required: true, maxLength: 60 }],
      },
      { actionKey: 'saveView', from: 'showFormModal' },
    ],
  });
