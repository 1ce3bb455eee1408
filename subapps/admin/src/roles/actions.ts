import { actionsFor, type Field, type StepContext, type Text } from '@orrery/actions';
import { say } from '@orrery/table-page';
import { path, type Schemas } from '../api.ts';
import { grantsLabel } from '../grants/field.ts';
import { routeOptions } from '../grants/routes.ts';
import { dayOf, instantOf } from '../records/dates.ts';
import { fixedKeyField, keyField, nameField } from '../records/fields.ts';
import { create, deletion, reload, update } from '../records/steps.ts';
import { words } from '../records/words.ts';
import { loadRows } from '../resources/rows.ts';

export type Role = Schemas['Role'];

export const ADMIN_ROLE = 'admin';

export const labels = {
  description: say('Description', '描述'),
  dataScope: say('Data scope', '数据范围'),
  expires: say('Expires', '到期日期'),
};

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
    half: true,
    disabled: role?.key === ADMIN_ROLE,
    options: Object.entries(DATA_SCOPES).map(([value, label]) => ({ value, label })),
  },
  {
    key: 'expiresAt',
    label: labels.expires,
    help: say('Everyone loses the role after this day.', '此日期之后，所有人将失去该角色。'),
    type: 'date',
    half: true,
    disabled: role?.builtIn,
  },
];

function withInstant({
  row,
  params: { data },
}: StepContext<Role | undefined, { data: { expiresAt?: string | null } }>) {
  return { data: { ...data, expiresAt: data.expiresAt && instantOf(data.expiresAt, row?.expiresAt) } };
}

async function accessField(subject: Role): Promise<Field> {
  const [editor, roots, routes] = await Promise.all([import('./RoleAccess.vue'), loadRows(), routeOptions()]);
  return {
    key: 'access',
    ...grantsLabel,
    type: 'custom',
    component: editor.default,
    props: { subject, roots, routeOptions: routes },
  };
}

const urlOf = ({ key }: Role) => path`/roles/${key}`;

export const actions = actionsFor<Role>()
  .withSteps({ withInstant })
  .define({
    add: [
      {
        actionKey: 'showFormModal',
        title: say('Add role', '新增角色'),
        fields: fieldsOf(),
        data: { dataScope: 'all' },
      },
      { actionKey: 'withInstant', from: 'showFormModal' },
      { ...create('/roles'), from: 'withInstant' },
      reload,
    ],
    edit: [
      {
        actionKey: 'showFormModal',
        title: ({ row }) => words.editing(row.name),
        fields: ({ row }) => fieldsOf(row),
        data: ({ row }) => ({ ...row, expiresAt: dayOf(row.expiresAt) }),
      },
      { actionKey: 'withInstant', from: 'showFormModal' },
      { ...update('PATCH', urlOf), from: 'withInstant' },
      reload,
    ],
    setMenu: [
      {
        actionKey: 'showFormModal',
        title: ({ row }) => say(`Set the menu of ${row.name}`, `为 ${row.name} 分配菜单`),
        width: 980,
        fields: async ({ row }) => [await accessField(row)],
        data: ({ row: { grants, routes } }) => ({ access: { grants, routes } }),
      },
      {
        alias: 'access',
        from: 'showFormModal',
        customFn: ({ params }) => ({ data: (params.data as { access: unknown }).access }),
      },
      { ...update('PUT', (role: Role) => `${urlOf(role)}/grants`), from: 'access' },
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
