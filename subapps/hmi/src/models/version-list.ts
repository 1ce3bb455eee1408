import { defineTable } from '@orrery/table-page/vue';
import type { ModelVersion } from '../api.ts';
import { formatModel, formatShare, say } from '../words.ts';
import { modelActions } from './actions.ts';

export const addressOf = ({ key, version }: ModelVersion) => `/models?model=${key}&version=${version}`;

export const versionList = defineTable({
  title: say('Models', '模型'),
  source: '/models',
  rowKey: 'id',
  actions: modelActions,
  filters: [{ key: 'q', label: say('Search', '搜索') }],
  columns: [
    { key: 'id', title: say('Version', '版本'), value: (row) => formatModel(row), to: addressOf },
    { key: 'name', title: say('Name', '名称') },
    {
      key: 'accuracy',
      title: say('Accuracy', '准确率'),
      value: ({ evaluation }) => formatShare(evaluation?.scores.accuracy),
    },
    { key: 'stations', title: say('Deployed to', '部署于'), value: ({ stations }) => stations.join(', ') },
    { key: 'uploadedAt', title: say('Uploaded', '上传时间'), type: 'time', phone: false },
  ],
  buttons: [{ label: say('Upload a model', '上传模型'), action: 'upload', permission: 'upload', kind: 'primary' }],
  rowLinks: [
    { label: say('Evaluate', '评估'), action: 'evaluate', permission: 'evaluate' },
    { label: say('Deploy', '部署'), action: 'deploy', permission: 'deploy' },
    { label: say('New version', '新版本'), action: 'next', permission: 'upload' },
    {
      label: say('Delete', '删除'),
      action: 'remove',
      permission: 'delete',
      kind: 'danger',
      when: ({ stations }) => stations.length === 0,
    },
  ],
  emptyText: say('No models yet. Upload an ONNX file.', '还没有模型，请上传 ONNX 文件。'),
});
