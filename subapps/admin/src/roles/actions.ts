import { actionsFor, type Field, type Text } from '@orrery/actions';
import { say } from '@orrery/table-page';
import { path, type Schemas } from '../api.ts';
import { grantsField } from '../grants/field.ts';
import { fixedKeyField, keyField, nameField } from '../records/fields.ts';
import { create, deletion, reload, update } from '../records/steps.ts';
import { words } from '../records/words.ts';

export type Role = Schemas['Role'];

export const ADMIN_ROLE = 'admin';

export const labels = { description: say('Description', '描述'), dataScope: say('Data scope', '数据范围') };

export const DATA_SCOPES: Record<Role['dataScope'], Text> = {
  all: say('Everyone', '全部'),
  departmentAndBelow: say('Own department and below', '本部门及以下'),
  department: say('Own department', '本部门'),
  own: say('Only themselves', '仅本人'),
};

const fieldsOf = (role?: Role): Field[] => [
  nameField,
  role ? fixedKeyField : keyField,
  { key: 'description', label: labels.description, type: 'textarea', maxLength: 500 },
  {
    key: 'dataScope',
    label: labels.dataScope,
    help: say("Whose records this role's members may see.", '此角色的成员可以查看谁的数据。'),
    type: 'select',
    required: true,
    disabled: role?.key === ADMIN_ROLE,
    options: Object.entries(DATA_SCOPES).map(([value, label]) => ({ value, label })),
  },
];

const urlOf = ({ key }: Role) => path`/roles/${key}`;

export const actions = actionsFor<Role>().define({
  add: [
    { actionKey: 'showFormModal', title: say('Add role', '新增角色'), fields: fieldsOf(), data: { dataScope: 'all' } },
    create('/roles'),
    reload,
  ],
  edit: [
    {
      actionKey: 'showFormModal',
      title: ({ row }) => words.editing(row.name),
      fields: ({ row }) => fieldsOf(row),
      data: ({ row }) => row,
    },
    update('PATCH', urlOf),
    reload,
  ],
  setMenu: [
    {
      actionKey: 'showFormModal',
      title: ({ row }) => say(`Set the menu of ${row.name}`, `为 ${row.name} 分配菜单`),
      width: 680,
      fields: async ({ row }) => [await grantsField(row.fromResources)],
      data: ({ row }) => row,
    },
    update('PUT', (role: Role) => `${urlOf(role)}/grants`),
    reload,
  ],
  remove: deletion((role: Role) => ({
    name: role.name,
    url: urlOf(role),
    consequence: say(
      `This cannot be undone, and no role can have the key ${role.key} again.`,
      `此操作无法撤销，标识 ${role.key} 也不能再次使用。`,
    ),
  })),
});
