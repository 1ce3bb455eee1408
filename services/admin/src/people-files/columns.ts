import type { Columns } from '@orrery/tables';

export const PEOPLE_COLUMNS = {
  username: {
    required: true,
    aliases: [
      'user',
      'login',
      'login name',
      'account',
      'user id',
      '用户名',
      '账号',
      '帐号',
      '登录名',
      '登录名称',
      '登录账号',
      '用户账号',
    ],
  },
  name: {
    required: true,
    aliases: [
      'full name',
      'display name',
      'nickname',
      'real name',
      '姓名',
      '名字',
      '名称',
      '昵称',
      '用户昵称',
      '用户名称',
    ],
  },
  email: { aliases: ['mail', 'email address', '邮箱', '电子邮箱', '电子邮件', '邮件', '用户邮箱'] },
  department: { aliases: ['dept', 'department name', '部门', '部门名称', '所属部门', '部门编号'] },
  roles: { aliases: ['role', '角色'] },
  phone: {
    aliases: [
      'phone number',
      'mobile',
      'mobile number',
      'telephone',
      'tel',
      '电话',
      '手机',
      '手机号',
      '手机号码',
      '联系电话',
    ],
  },
  post: { aliases: ['position', 'job title', 'title', '岗位', '职位', '职务'] },
  employeeNumber: { aliases: ['employee no', 'employee id', 'staff number', 'staff id', '工号', '员工编号', '员工号'] },
} satisfies Columns<string>;

export type PeopleColumn = keyof typeof PEOPLE_COLUMNS;
