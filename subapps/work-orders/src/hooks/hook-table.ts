import { actionsFor, type RunContext, type StepContext } from '@orrery/actions';
import { localize } from '@orrery/sdk';
import { defineTable, say } from '@orrery/table-page/react';
import { api } from '../app/api.ts';
import * as records from '../library/records.ts';
import { hookFields, KIND, KINDS, mayTouch, newSecret, sampleField, type Hook } from './editor.ts';
import type { Run } from './runs.ts';

const PATH = '/hooks';
const ADD = say('Add hook', '新增钩子');

/** The values of each hook's last test, so that trying a fix needs no retyping. */
const samples = new Map<string, string>();

async function fields({ signal }: RunContext<Hook>) {
  return hookFields((await api.get('/api/work-orders/hook-settings', { signal })).scripts);
}

function runTest({ row, params, signal }: StepContext<Hook, { data: { sample: string } }>) {
  samples.set(row.key, params.data.sample);
  const body = { data: JSON.parse(params.data.sample) as Record<string, unknown> };
  return api.post('/api/work-orders/hooks/{key}/test', { params: { path: { key: row.key } }, body, signal });
}

export type HookSteps = {
  showRun(context: StepContext<Hook, Pick<Run, 'id'>>): void;
  showRuns(context: StepContext<Hook>): void;
};

const actions = actionsFor<Hook, HookSteps>()
  .withSteps({ runTest })
  .define({
    add: [
      {
        actionKey: 'showFormModal',
        title: ADD,
        width: 720,
        fields: async (context) => [records.nameField, records.keyField, ...(await fields(context))],
        data: () => ({ kind: 'webhook', secret: newSecret(), timeoutSeconds: 30, retries: 5 }),
      },
      records.creation(PATH),
      records.reload,
    ],
    edit: [
      {
        actionKey: 'showFormModal',
        title: records.editTitle,
        width: 720,
        fields: async (context) => [records.nameField, ...(await fields(context))],
        data: ({ row }) => ({ secret: newSecret(), ...row }),
      },
      records.replacement(PATH),
      records.reload,
    ],
    test: [
      {
        actionKey: 'showFormModal',
        title: ({ row }) => say(`Test ${localize(row.name)}`, `测试“${localize(row.name)}”`),
        description: say(
          'The hook really runs, once, on a made-up order with these values.',
          '钩子将以一个包含这些数据的虚拟工单真实运行一次。',
        ),
        fields: [sampleField],
        data: ({ row }) => ({ sample: samples.get(row.key) ?? '{}' }),
        submitText: say('Run', '运行'),
      },
      { actionKey: 'runTest', from: 'showFormModal' },
      { actionKey: 'showRun', from: 'runTest' },
    ],
    runs: [{ actionKey: 'showRuns' }],
    remove: records.removal(PATH),
  });

export const hookTable = defineTable<Hook, 'add' | 'edit' | 'test' | 'runs' | 'remove'>({
  title: say('Hooks', '钩子'),
  source: PATH,
  rowKey: 'key',
  actions,
  filters: [records.searchFilter],
  columns: [
    records.nameColumn,
    records.keyColumn,
    { key: 'kind', title: KIND, value: ({ kind }) => KINDS[kind] },
    { key: 'url', title: say('Receiver', '接收方'), value: ({ url }) => url && new URL(url).host },
    records.updatedColumn,
  ],
  buttons: [records.addButton(ADD)],
  rowLinks: [
    { ...records.editLink, when: mayTouch },
    { label: say('Test', '测试'), action: 'test', permission: 'test', when: mayTouch },
    { label: say('Runs', '运行记录'), action: 'runs' },
    { ...records.deleteLink, when: mayTouch },
  ],
  emptyText: say(
    'A hook lets a process call another system or run a script. There are none yet.',
    '钩子用于让流程调用其他系统或运行脚本。目前还没有钩子。',
  ),
});
