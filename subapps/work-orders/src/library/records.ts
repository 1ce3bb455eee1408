import type { Title } from '@orrery/access';
import type { CustomField, RunContext, Text, TextField } from '@orrery/actions';
import { localize } from '@orrery/sdk';
import { say, type Filter } from '@orrery/table-page';
import { TitleInput } from '../editing/TitleInput.tsx';

/** What categories, templates and calendars have in common. */
export interface LibraryRecord {
  key: string;
  name: Title;
  revision: number;
  updatedAt: string;
  updatedBy: string;
}

export const KEY_PATTERN = /^[A-Za-z0-9][\w.-]{0,99}$/;
export const KEY_RULE = say(
  'Start with a letter or digit; then use a–z, digits and _ . - only.',
  '请以字母或数字开头，且只使用英文字母、数字和 _ . -。',
);

export const nameField: CustomField = {
  key: 'name',
  label: say('Name', '名称'),
  type: 'custom',
  component: TitleInput,
  required: true,
};

export const keyField: TextField = {
  key: 'key',
  label: say('Key', '标识'),
  required: true,
  maxLength: 100,
  pattern: KEY_PATTERN,
  patternMessage: KEY_RULE,
  help: say(
    'A short name for addresses and other programs. It can never change.',
    '用于网址和其他程序的简短名称，创建后不可更改。',
  ),
};

export const searchFilter: Filter = {
  key: 'q',
  label: say('Search', '搜索'),
  placeholder: say('Name or key', '名称或标识'),
};

export const nameColumn = { key: 'name', title: nameField.label, value: ({ name }: LibraryRecord) => name };
export const keyColumn = { key: 'key', title: keyField.label, type: 'code', phone: false } as const;
export const updatedColumn = {
  key: 'updatedAt',
  title: say('Changed', '修改时间'),
  type: 'time',
  phone: false,
} as const;

export const addButton = (label: Text) => ({ label, action: 'add', permission: 'create', kind: 'primary' }) as const;
export const editLink = { label: say('Edit', '编辑'), action: 'edit', permission: 'edit' } as const;
export const deleteLink = {
  label: say('Delete', '删除'),
  action: 'remove',
  permission: 'delete',
  kind: 'danger',
} as const;

export const reload = { actionKey: 'initTable' } as const;
export const saved = say('Saved.', '已保存。');
export const recordPath = (path: string, key: string) => `${path}/${encodeURIComponent(key)}`;

type Context = RunContext<LibraryRecord>;

export const editTitle = ({ row }: Context) => say(`Edit ${localize(row.name)}`, `编辑“${localize(row.name)}”`);

/** Stores the form's values as a new record. */
export function creation(path: string) {
  return { actionKey: 'simpleReq', url: path, from: 'showFormModal', successMessage: saved } as const;
}

/** Stores the form's values over the revision that the user saw. */
export function replacement(path: string) {
  return {
    actionKey: 'simpleReq',
    method: 'PUT',
    url: ({ row }: Context) => recordPath(path, row.key),
    data: ({ row }: Context) => ({ revision: row.revision }),
    from: 'showFormModal',
    successMessage: saved,
  } as const;
}

export function removal(path: string) {
  const confirmation = {
    actionKey: 'showConfirmModal',
    title: ({ row }: Context) => say(`Delete ${localize(row.name)}?`, `删除“${localize(row.name)}”？`),
    message: say(
      'This cannot be undone. It is refused while a process uses it.',
      '删除后无法恢复。仍有流程使用时不能删除。',
    ),
    confirmText: deleteLink.label,
    danger: true,
  } as const;
  const url = ({ row }: Context) => recordPath(path, row.key);
  return [
    confirmation,
    { actionKey: 'simpleReq', method: 'DELETE', url, successMessage: say('Deleted.', '已删除。') },
    reload,
  ] as const;
}
