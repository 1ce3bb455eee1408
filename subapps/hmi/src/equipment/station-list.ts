import { actionsFor, type Field, type StepContext } from '@orrery/actions';
import { defineTable } from '@orrery/table-page/vue';
import type { Credentials, Station } from '../api.ts';
import { STATION } from '../stations/options.ts';
import { STATES } from '../stations/states.ts';
import { formatModel, say } from '../words.ts';

export interface PageSteps {
  showCredentials(context: StepContext<Station, { data?: Credentials }>): void;
}

const key: Field = {
  key: 'key',
  label: say('Key', '编号'),
  required: true,
  pattern: /^[A-Za-z0-9][\w-]{0,63}$/,
  patternMessage: say('Use up to 64 letters, digits, "-" and "_".', '最多 64 个字母、数字、“-”或“_”。'),
  help: say('It names the MQTT user and topics, and cannot change.', '用作 MQTT 用户名和主题，之后不能修改。'),
};

const details: Field[] = [
  { key: 'name', label: say('Name', '名称'), required: true, maxLength: 100 },
  { key: 'location', label: say('Location', '位置'), maxLength: 100 },
  { key: 'vendor', label: say('Vendor', '厂商'), maxLength: 100, half: true },
  { key: 'serial', label: say('Serial number', '序列号'), maxLength: 100, half: true },
  { key: 'description', label: say('Description', '说明'), type: 'textarea', maxLength: 1000 },
];

const actions = actionsFor<Station, PageSteps>().define({
  add: [
    { actionKey: 'showFormModal', title: say('Add a station', '新增工位'), fields: [key, ...details] },
    { actionKey: 'simpleReq', url: '/stations', from: 'showFormModal' },
    { actionKey: 'showCredentials', from: 'simpleReq' },
    { actionKey: 'initTable' },
  ],
  edit: [
    { actionKey: 'showFormModal', title: say('Edit the station', '编辑工位'), fields: details, data: ({ row }) => row },
    { actionKey: 'simpleReq', method: 'PATCH', url: ({ row }) => `/stations/${row.key}`, from: 'showFormModal' },
    { actionKey: 'initTable' },
  ],
  password: [
    {
      actionKey: 'showConfirmModal',
      message: ({ row }) =>
        say(`${row.name} cannot connect until it has the new password.`, `${row.name} 在配置新密码之前将无法连接。`),
      title: say('Reset the password?', '重置密码？'),
      confirmText: say('Reset password', '重置密码'),
      danger: true,
    },
    { actionKey: 'simpleReq', url: ({ row }) => `/stations/${row.key}/password` },
    { actionKey: 'showCredentials', from: 'simpleReq' },
  ],
  remove: [
    {
      actionKey: 'showConfirmModal',
      message: ({ row }) =>
        say(
          `Delete ${row.name} and its plans? Its history stays, and its key cannot be used again.`,
          `删除 ${row.name} 及其维护计划？历史记录会保留，编号不能再次使用。`,
        ),
      confirmText: say('Delete', '删除'),
      danger: true,
    },
    { actionKey: 'simpleReq', method: 'DELETE', url: ({ row }) => `/stations/${row.key}` },
    { actionKey: 'initTable' },
  ],
});

export const stationList = defineTable({
  title: say('Stations', '工位'),
  source: '/stations',
  rowKey: 'key',
  actions,
  filters: [
    { key: 'q', label: say('Search', '搜索') },
    {
      key: 'state',
      label: say('State', '状态'),
      type: 'select',
      options: Object.entries(STATES).map(([value, label]) => ({ value, label })),
    },
  ],
  columns: [
    { key: 'name', title: STATION, to: (row) => `/equipment?station=${row.key}` },
    { key: 'key', title: say('Key', '编号'), type: 'code', phone: false },
    { key: 'location', title: say('Location', '位置') },
    { key: 'state', title: say('State', '状态') },
    { key: 'model', title: say('Model', '模型'), value: ({ deployments }) => formatModel(deployments[0]) },
    { key: 'heardAt', title: say('Last heard', '最近通信'), type: 'time', phone: false },
  ],
  buttons: [{ label: say('Add a station', '新增工位'), action: 'add', permission: 'create', kind: 'primary' }],
  rowLinks: [
    { label: say('Edit', '编辑'), action: 'edit', permission: 'edit' },
    { label: say('Reset password', '重置密码'), action: 'password', permission: 'password' },
    { label: say('Delete', '删除'), action: 'remove', permission: 'delete', kind: 'danger' },
  ],
  emptyText: say('No stations yet.', '还没有工位。'),
});
