import { localize } from '@orrery/sdk';
import { say } from '@orrery/table-page';

const NAMES = {
  id: say('Id', '标识'),
  type: say('Kind', '类型'),
  name: say('Name', '名称'),
  description: say('Description', '说明'),
  icon: say('Icon', '图标'),
  category: say('Category', '分类'),
  starters: say('Who may start it', '可发起人'),
  admins: say('Administrators', '流程管理员'),
  templates: say('Templates', '表单模板'),
  calendar: say('Calendar', '工作日历'),
  notify: say('Notifications', '通知'),
  email: say('Send e-mail', '发送邮件'),
  channels: say('Chat channels', '群聊渠道'),
  intake: say('Intake', '受理方式'),
  publicForm: say('Public form', '公开表单'),
  disallow: say('Not allowed', '禁止的操作'),
  hooks: say('Hooks', '钩子'),
  enter: say('On entering', '进入时'),
  leave: say('On leaving', '离开时'),
  assign: say('Handled by', '处理人'),
  mode: say('Who must approve', '审批方式'),
  ratio: say('Share that must approve', '通过比例'),
  oneOfEach: say('One member signs for each role or department', '每个角色或部门只需一人审批'),
  mustClaim: say('Must be claimed first', '需先认领'),
  skipRepeatApprover: say('Skip whoever approved the step before', '上一步已审批的人自动通过'),
  fallback: say('If nobody can take it', '无人可处理时'),
  cc: say('Copies to', '抄送'),
  fields: say('Field rights', '字段权限'),
  deadline: say('Deadline', '时限'),
  hours: say('Hours', '小时数'),
  remindBefore: say('Remind earlier', '提前提醒'),
  action: say('When it is due', '到期后'),
  to: say('Escalate to', '升级给'),
  outcome: say('Outcome', '结果'),
  result: say('The order ends as', '工单结果'),
  cancelOthers: say('Cancel the other branches', '同时取消其他分支'),
  process: say('Process to start', '发起的流程'),
  input: say('Values passed in', '传入的值'),
  output: say('Values taken back', '写回的值'),
  at: say('Until', '截止时刻'),
  field: say('Date field', '日期字段'),
  hook: say('Hook to run', '运行的钩子'),
  label: say('Label', '标签'),
  on: say('Taken when', '触发条件'),
  veto: say('One signer decides for all', '一人选择即生效'),
  when: say('Condition', '条件'),
  default: say('Taken when no condition holds', '其他条件都不满足时走此连线'),
  skipHooks: say('Run no hooks on leaving', '不运行离开钩子'),
};

/** The settings that hold one of a few words. */
const VALUES = {
  any: say('Any one of them', '任意一人（或签）'),
  all: say('All of them (countersign)', '所有人（会签）'),
  sequence: say('All, one after another', '所有人依次审批'),
  share: say('A share of them', '按比例'),
  read: say('Read', '只读'),
  write: say('Edit', '可编辑'),
  hidden: say('Hidden', '隐藏'),
  remind: say('Remind the handlers', '提醒处理人'),
  escalate: say('Escalate', '升级'),
  edge: say('Move on by itself', '自动流转'),
  completed: say('Completed', '已完成'),
  rejected: say('Rejected', '已拒绝'),
  terminated: say('Terminated', '已终止'),
  approve: say('Approve', '同意'),
  reject: say('Reject', '拒绝'),
  return: say('Return', '退回'),
  transfer: say('Transfer', '转交'),
  addSigner: say('Add a signer', '加签'),
  withdraw: say('Withdraw', '撤回'),
  reopen: say('Reopen', '重开'),
  urge: say('Urge', '催办'),
  timeout: say('Overdue', '超时'),
  error: say('Failed', '失败'),
};

export type SettingKey = keyof typeof NAMES;
export type ValueKey = keyof typeof VALUES;

export const isSettingKey = (key: string): key is SettingKey => Object.hasOwn(NAMES, key);
export const isValueKey = (key: string): key is ValueKey => Object.hasOwn(VALUES, key);

/** What the designer, and the comparison of versions, call a setting of a process, a step or a line. */
export const setting = (key: SettingKey) => localize(NAMES[key]);
export const valueName = (key: ValueKey) => localize(VALUES[key]);

export function optionsOf<Key extends ValueKey>(keys: readonly Key[]): { value: Key; label: string }[] {
  return keys.map((value) => ({ value, label: valueName(value) }));
}
