import type { Field, OptionSource } from '@orrery/actions';
import { portal } from '@orrery/sdk';
import { say } from '@orrery/table-page';
import { api } from '../api.ts';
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
  post: say('Post', '岗位'),
};

export const SIGN_IN_METHODS = {
  password: say('Password', '密码'),
  oidc: say('Single sign-on', '单点登录'),
  ldap: say('Company directory (LDAP)', '公司目录（LDAP）'),
};

async function findPosts(q: string, signal: AbortSignal) {
  const { items } = await api.get('/api/admin/posts', { params: { query: { q, pageSize: 51 } }, signal });
  return items.map(({ key, name }) => ({ value: key, label: name, hint: key }));
}

const posts: OptionSource = {
  search: findPosts,
  lookUp: async (keys, signal) => (await Promise.all(keys.map((key) => findPosts(String(key), signal)))).flat(),
};

export const mustChangeField: Field = {
  key: 'mustChange',
  label: say('Ask for a new one at sign-in', '登录时要求修改'),
  type: 'switch',
  half: true,
};

export const passwordField: Field = {
  key: 'password',
  label: say('Password', '密码'),
  type: 'password',
  required: true,
  minLength: 8,
  maxLength: 200,
};

export async function rolesField() {
  const options = await optionsOf('roles');
  return { key: 'roles', label: labels.roles, type: 'select', multiple: true, options } satisfies Field;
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
    { key: 'phone', label: say('Phone', '电话'), half: true, maxLength: 50 },
    { key: 'post', label: labels.post, type: 'select', half: true, options: posts },
    { key: 'employeeNumber', label: say('Employee number', '工号'), half: true, maxLength: 50 },
    {
      key: 'signInWith',
      label: say('Signs in with', '登录方式'),
      type: 'select',
      half: true,
      required: true,
      options: Object.entries(SIGN_IN_METHODS).map(([value, label]) => ({ value, label })),
    },
  ];
}

export async function newUserFields(): Promise<Field[]> {
  const roles = portal.can(codes.systemPrincipalSetRole) ? rolesField() : [];
  const secret = [passwordField, mustChangeField].map((field): Field => ({
    ...field,
    half: true,
    when: ({ signInWith }) => signInWith === 'password',
  }));
  return (await Promise.all([details(keyField), roles, secret])).flat();
}

export const userFields = () => details(fixedKeyField);
