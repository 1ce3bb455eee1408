import type { Field } from '@orrery/actions';
import { portal } from '@orrery/sdk';
import { say } from '@orrery/table-page';
import { codes } from '../generated/codes.ts';
import { optionsOf } from '../records/directory.ts';
import { fixedKeyField, keyField, nameField } from '../records/fields.ts';

export const labels = {
  username: say('Username', '用户名'),
  name: say('Name', '姓名'),
  email: say('Email', '邮箱'),
  department: say('Department', '部门'),
  roles: say('Roles', '角色'),
  status: say('Status', '状态'),
};

export const passwordField: Field = {
  key: 'password',
  label: say('Password', '密码'),
  type: 'password',
  required: true,
  minLength: 8,
  maxLength: 200,
  help: say('At least 8 characters.', '至少 8 个字符。'),
};

export async function rolesField(): Promise<Field> {
  return { key: 'roles', label: labels.roles, type: 'select', multiple: true, options: await optionsOf('roles') };
}

async function details(username: Field): Promise<Field[]> {
  return [
    { ...nameField, label: labels.name },
    { ...username, key: 'username', label: labels.username },
    { key: 'email', label: labels.email, type: 'email', half: true, maxLength: 200 },
    {
      key: 'department',
      label: labels.department,
      type: 'select',
      half: true,
      options: await optionsOf('departments'),
    },
  ];
}

export async function newUserFields(): Promise<Field[]> {
  const roles = portal.can(codes.systemPrincipalSetRole) ? rolesField() : [];
  return (await Promise.all([details(keyField), roles, passwordField])).flat();
}

export const userFields = () => details(fixedKeyField);
