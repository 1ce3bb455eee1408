import { actionsFor, type Field, type StepContext, type Values } from '@orrery/actions';
import { download, upload } from '@orrery/sdk';
import type { ModelVersion } from '../api.ts';
import { stationOptions } from '../stations/options.ts';
import { formatModel, say } from '../words.ts';

export interface PageSteps {
  /** Shows a version's own page. */
  show(context: StepContext<ModelVersion, unknown>): void;
}

const pathOf = ({ key, version }: ModelVersion) => `/models/${key}/versions/${version}`;

async function sendForm({ params, signal, saved }: StepContext<unknown, { url: string; data?: Values }>) {
  const form = new FormData();
  for (const [name, value] of Object.entries(params.data ?? {})) {
    if (value != null) form.set(name, value instanceof File ? value : String(value));
  }
  await upload(params.url, form, { signal });
  saved();
}

const identity: Field[] = [
  {
    ...{ key: 'key', label: say('Key', '编号'), required: true, half: true, pattern: /^[A-Za-z0-9][\w-]{0,63}$/ },
    patternMessage: say('Use up to 64 letters, digits, "-" and "_".', '最多 64 个字母、数字、“-”或“_”。'),
  },
  { key: 'name', label: say('Name', '名称'), required: true, half: true, maxLength: 100 },
];

const version: Field[] = [
  { key: 'file', label: say('ONNX file', 'ONNX 文件'), type: 'file', accept: '.onnx', required: true },
  {
    ...{ key: 'inputs', label: say('Input columns', '输入列'), type: 'textarea', required: true },
    help: say(
      "One to a line, in the model's order. Type=M is 1 where the column Type holds M, and otherwise 0.",
      '每行一个，按模型的顺序。Type=M 表示 Type 列为 M 时取 1，否则取 0。',
    ),
  },
  {
    ...{ key: 'labels', label: say('Labels', '类别'), type: 'textarea', required: true },
    help: say("One to a line, in the order of the model's scores.", '每行一个，按模型输出的顺序。'),
  },
  {
    key: 'passLabels',
    label: say('Labels that pass', '合格的类别'),
    half: true,
    placeholder: say('The first', '第一个类别'),
  },
  {
    ...{ key: 'threshold', label: say('Threshold', '阈值'), type: 'number', min: 0, max: 1, half: true },
    help: say('With two labels: the score from which the second is chosen.', '两个类别时：得分达到该值即判为第二类。'),
  },
  { key: 'note', label: say('Note', '备注'), maxLength: 1000 },
];

const evaluation: Field[] = [
  {
    key: 'file',
    label: say('Labelled table', '带标签的表格'),
    type: 'file',
    accept: '.csv,.tsv,.txt,.xlsx',
    required: true,
  },
  {
    ...{ key: 'labelColumn', label: say('Column with the true label', '真实类别所在的列'), placeholder: 'Label' },
    help: say('It holds labels, or their places counted from 0.', '其中为类别名称，或从 0 开始的类别序号。'),
  },
  {
    ...{ key: 'against', label: say('Compare with version', '对比版本'), type: 'number', min: 1, half: true },
    help: say('If empty, the deployed one.', '留空则为已部署的版本。'),
  },
  { key: 'encoding', label: say('Encoding', '编码'), placeholder: say('Detected', '自动识别'), half: true },
];

export const modelActions = actionsFor<ModelVersion, PageSteps>()
  .withSteps({ sendForm })
  .define({
    upload: [
      { actionKey: 'showFormModal', title: say('Upload a model', '上传模型'), fields: [...identity, ...version] },
      { actionKey: 'sendForm', url: '/models', from: 'showFormModal' },
      { actionKey: 'initTable' },
    ],
    next: [
      {
        actionKey: 'showFormModal',
        title: ({ row }) => say(`New version of ${row.name}`, `${row.name} 的新版本`),
        fields: version,
        data: ({ row: { inputs, labels, passLabels, threshold } }) => ({
          ...{ inputs: inputs.join('\n'), labels: labels.join('\n') },
          ...{ passLabels: passLabels.join(', '), threshold },
        }),
      },
      { actionKey: 'sendForm', url: '/models', data: ({ row }) => ({ key: row.key }), from: 'showFormModal' },
      { actionKey: 'initTable' },
    ],
    evaluate: [
      {
        actionKey: 'showFormModal',
        title: ({ row }) => say(`Evaluate ${formatModel(row)}`, `评估 ${formatModel(row)}`),
        fields: evaluation,
        submitText: say('Evaluate', '评估'),
      },
      { actionKey: 'sendForm', url: ({ row }) => `${pathOf(row)}/evaluation`, from: 'showFormModal' },
      { actionKey: 'show' },
    ],
    deploy: [
      {
        actionKey: 'showFormModal',
        title: ({ row }) => say(`Deploy ${formatModel(row)}`, `部署 ${formatModel(row)}`),
        description: say(
          'Each station verifies the file, and uses it from its next run.',
          '工位校验文件后，从下一次运行开始使用。',
        ),
        fields: [
          {
            key: 'stations',
            label: say('Stations', '工位'),
            type: 'select',
            options: stationOptions,
            multiple: true,
            required: true,
          },
        ],
        submitText: say('Deploy', '部署'),
      },
      {
        actionKey: 'simpleReq',
        url: ({ row }) => `${pathOf(row)}/deployments`,
        from: 'showFormModal',
        successMessage: say('Deployed', '已部署'),
      },
      { actionKey: 'initTable' },
    ],
    download: [{ customFn: ({ row }) => download(`${pathOf(row)}/file`) }],
    remove: [
      {
        actionKey: 'showConfirmModal',
        message: ({ row }) =>
          say(
            `Delete ${formatModel(row)}? Runs will still name it.`,
            `删除 ${formatModel(row)}？运行记录中仍会保留其版本号。`,
          ),
        confirmText: say('Delete', '删除'),
        danger: true,
      },
      { actionKey: 'simpleReq', method: 'DELETE', url: ({ row }) => pathOf(row) },
      { actionKey: 'initTable' },
    ],
  });
