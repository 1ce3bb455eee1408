import type { Text } from '@orrery/actions';
import { say, type Filter, type Tag } from '@orrery/table-page';

export const labels = {
  time: say('Time', '时间'),
  user: say('User', '用户'),
  address: say('Address', '地址'),
  browser: say('Browser', '浏览器'),
};

export const periodFilter: Filter = { key: 'at', label: labels.time, type: 'dateRange' };

export const optionsOf = (names: Record<string, Text>) =>
  Object.entries(names).map(([value, label]) => ({ value, label }));

export const KINDS: Record<string, Text> = {
  user: labels.user,
  role: say('Role', '角色'),
  department: say('Department', '部门'),
  post: say('Post', '岗位'),
  module: say('Resources', '资源'),
  dictionary: say('Dictionary', '字典'),
  token: say('API token', 'API 令牌'),
  app: say('App', '应用'),
  setting: say('Settings', '设置'),
};

/** An action that is not listed shows under its own name. */
export const ACTIONS: Record<string, Text> = {
  create: say('Created', '新增'),
  edit: say('Edited', '编辑'),
  delete: say('Deleted', '删除'),
  import: say('Imported', '导入'),
  revoke: say('Revoked', '吊销'),
  sync: say('Synced', '同步'),
  reorder: say('Reordered', '排序'),
  publish: say('Published', '发布'),
  promote: say('Promoted', '转正'),
  rollback: say('Rolled back', '回滚'),
  rescue: say('Reset from the server', '在服务器上重置'),
  'set-roles': say('Set roles', '分配角色'),
  'set-grants': say('Set grants', '分配权限'),
  'expire-roles': say('Roles expired', '角色到期'),
  'reset-password': say('Reset password', '重置密码'),
  'change-password': say('Changed password', '修改密码'),
  'sign-out': say('Signed out', '强制退出'),
  'add-node': say('Added a resource', '新增资源'),
  'edit-node': say('Edited a resource', '编辑资源'),
  'delete-node': say('Deleted a resource', '删除资源'),
  'begin-two-step': say('Began one-time codes', '开始设置动态码'),
  'turn-on-two-step': say('Turned on one-time codes', '启用动态码'),
  'turn-off-two-step': say('Turned off one-time codes', '停用动态码'),
  'reset-two-step': say('Reset one-time codes', '重置动态码'),
  'replace-recovery-codes': say('Replaced recovery codes', '更换恢复码'),
};

export const EVENTS = {
  success: { label: say('Signed in', '登录成功'), tone: 'success' },
  failure: { label: say('Failed', '登录失败'), tone: 'danger' },
  'sign-out': { label: say('Signed out', '退出登录'), tone: 'neutral' },
  'forced-out': { label: say('Forced out', '被强制退出'), tone: 'warning' },
} satisfies Record<string, Tag>;

export const REASONS = {
  'unknown-user': say('Unknown username', '用户名不存在'),
  'wrong-password': say('Wrong password', '密码错误'),
  'wrong-code': say('Wrong one-time code', '动态码错误'),
  disabled: say('Account disabled', '账号已停用'),
  'name-taken': say('Username belongs to another account', '用户名已被其他账号使用'),
  provider: say('Refused by the provider', '身份源拒绝'),
};
