import { actionsFor, type Field, type StepContext, type Values } from '@orrery/actions';
import { portal } from '@orrery/sdk';
import { defineTable, say } from '@orrery/table-page/react';
import type { Answer } from '../app/api.ts';
import * as records from '../library/records.ts';

export type Channel = Answer<'/api/work-orders/channels/{key}'>;

const PATH = '/channels';
const ADD = say('Add channel', '新增渠道');
const [SERVICE, LANGUAGE, TOLD] = [say('Service', '平台'), say('Language', '消息语言'), say('Events', '通知事件')];

const SERVICES = {
  slack: 'Slack',
  dingtalk: say('DingTalk', '钉钉'),
  feishu: say('Feishu', '飞书'),
  wecom: say('WeCom', '企业微信'),
};
const LANGUAGES = { en: 'English', 'zh-CN': '简体中文' };
const EVENTS = {
  assigned: say('New task', '新任务'),
  urged: say('Urged', '催办'),
  reminded: say('Due soon', '即将到期'),
  overdue: say('Overdue', '已超时'),
  commented: say('Comment', '评论'),
  copied: say('Copied', '抄送'),
  cancelled: say('Task cancelled', '任务取消'),
  ended: say('Order ended', '工单结束'),
};

const optionsOf = (labels: Record<string, Field['label']>) =>
  Object.entries(labels).map(([value, label]) => ({ value, label }));

function fields(stored?: Channel): Field[] {
  const kept = say('Stored. Leave this empty to keep it.', '已保存，留空则保持不变。');
  const signs = ({ kind }: Values) => kind === 'dingtalk' || kind === 'feishu';
  return [
    { key: 'kind', label: SERVICE, type: 'radio', options: optionsOf(SERVICES), required: true },
    {
      key: 'url',
      label: say('Webhook address', 'Webhook 地址'),
      required: !stored,
      placeholder: stored ? kept : 'https://',
      help: say(
        "From the group's robot or incoming webhook. It is not shown again.",
        '取自群机器人设置，保存后不再显示。',
      ),
    },
    {
      key: 'secret',
      label: say('Signing secret', '签名密钥'),
      type: 'password',
      placeholder: stored?.signed ? kept : say('If the robot checks signatures', '机器人启用加签时填写'),
      when: signs,
    },
    { key: 'language', label: LANGUAGE, type: 'radio', options: optionsOf(LANGUAGES), required: true },
    { key: 'events', label: TOLD, type: 'select', multiple: true, options: optionsOf(EVENTS), required: true },
  ];
}

const actions = actionsFor<Channel, { showDeliveries(context: StepContext<Channel>): void }>().define({
  add: [
    {
      actionKey: 'showFormModal',
      title: ADD,
      fields: [records.nameField, records.keyField, ...fields()],
      data: () => ({ kind: 'slack', language: portal.language, events: ['assigned', 'urged', 'overdue', 'ended'] }),
    },
    records.creation(PATH),
    records.reload,
  ],
  edit: [
    {
      actionKey: 'showFormModal',
      title: records.editTitle,
      fields: ({ row }) => [records.nameField, ...fields(row)],
      data: ({ row }) => ({ ...row }),
    },
    records.replacement(PATH),
    records.reload,
  ],
  test: [
    {
      actionKey: 'simpleReq',
      url: ({ row }) => `${records.recordPath(PATH, row.key)}/test`,
      successMessage: say('The test message was delivered.', '测试消息已送达。'),
    },
  ],
  deliveries: [{ actionKey: 'showDeliveries' }],
  remove: records.removal(PATH),
});

export const channelTable = defineTable<Channel, 'add' | 'edit' | 'test' | 'deliveries' | 'remove'>({
  title: say('Channels', '通知渠道'),
  source: PATH,
  rowKey: 'key',
  actions,
  filters: [records.searchFilter],
  columns: [
    records.nameColumn,
    records.keyColumn,
    { key: 'kind', title: SERVICE, value: ({ kind }) => SERVICES[kind] },
    { key: 'language', title: LANGUAGE, value: ({ language }) => LANGUAGES[language], phone: false },
    { key: 'events', title: TOLD, tags: ({ events }) => events.map((event) => ({ label: EVENTS[event] })) },
  ],
  buttons: [records.addButton(ADD)],
  rowLinks: [
    records.editLink,
    { label: say('Test', '测试'), action: 'test', permission: 'test' },
    { label: say('Messages', '发送记录'), action: 'deliveries' },
    records.deleteLink,
  ],
  emptyText: say(
    "A channel tells a Slack, DingTalk, Feishu or WeCom group about a process's orders. There are none yet.",
    '渠道用于把流程的工单动态发送到 Slack、钉钉、飞书或企业微信群。目前还没有渠道。',
  ),
});
