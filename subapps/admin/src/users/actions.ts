import { actionsFor, type StepContext, type Values } from '@orrery/actions';
import { download, localize, notify } from '@orrery/sdk';
import { say } from '@orrery/table-page';
import { api, path, type AnswerOf, type Schemas } from '../api.ts';
import { fileImport } from '../files/import-action.ts';
import { create, deletion, reload, update } from '../records/steps.ts';
import { words } from '../records/words.ts';
import { mustChangeField, newUserFields, passwordField, rolesField, userFields } from './fields.ts';
import { dateFields, membershipsOf, valuesOf } from './role-dates.ts';

export type User = Schemas['User'];

const urlOf = ({ username }: User) => path`/users/${username}`;
const subjectsOf = ({ row, rows }: { row?: User; rows: readonly User[] }) => (row ? [row] : rows);

/** One refusal, such as of the last administrator, does not hold up the other people. */
async function setStatus(context: StepContext<User, Pick<User, 'status'>>): Promise<void> {
  const { params, signal } = context;
  const refusals = [];
  for (const { username, name } of subjectsOf(context).filter(({ status }) => status !== params.status)) {
    try {
      await api.patch('/api/admin/users/{username}', { params: { path: { username } }, body: params, signal });
    } catch (error) {
      signal.throwIfAborted();
      refusals.push(`${name}: ${(error as Error).message}`);
    }
  }
  if (refusals.length > 0) notify.error(refusals.join(' '));
  else notify.success(localize(words.saved));
}

export const actions = actionsFor<User>()
  .withSteps({ setStatus })
  .define({
    add: [
      {
        actionKey: 'showFormModal',
        title: say('Add user', '新增用户'),
        fields: newUserFields,
        data: { signInWith: 'password' },
      },
      create('/users'),
      reload,
    ],
    edit: [
      {
        actionKey: 'showFormModal',
        title: ({ row }) => words.editing(row.name),
        fields: userFields,
        data: ({ row }) => row,
      },
      update('PATCH', urlOf),
      reload,
    ],
    setRoles: [
      {
        actionKey: 'showFormModal',
        title: ({ row }) => say(`Set the roles of ${row.name}`, `为 ${row.name} 分配角色`),
        async fields() {
          const roles = await rolesField();
          return [roles, ...dateFields(roles.options)];
        },
        data: ({ row }) => valuesOf(row),
      },
      {
        alias: 'change',
        from: 'showFormModal',
        customFn: ({ row, params }) => ({ data: membershipsOf(params.data as Values, row) }),
      },
      { ...update('PUT', (user: User) => `${urlOf(user)}/roles`), from: 'change' },
      reload,
    ],
    resetPassword: [
      {
        actionKey: 'showFormModal',
        title: ({ row }) => say(`Reset the password of ${row.name}`, `重置 ${row.name} 的密码`),
        description: say('They will be signed out on their other devices.', '该用户在其他设备上的登录将会失效。'),
        fields: [
          { ...passwordField, label: say('New password', '新密码') },
          { ...mustChangeField, half: false },
        ],
        data: { mustChange: true },
        width: 440,
      },
      {
        actionKey: 'simpleReq',
        method: 'PUT',
        url: ({ row }) => `${urlOf(row)}/password`,
        from: 'showFormModal',
        successMessage: say('The password was reset.', '密码已重置。'),
      },
      reload,
    ],
    resetTwoStep: [
      {
        actionKey: 'showConfirmModal',
        title: ({ row }) => say(`Turn off one-time codes for ${row.name}?`, `停用 ${row.name} 的动态码？`),
        message: say(
          'Their password alone will sign them in. Be sure who is asking.',
          '之后仅凭密码即可登录，请先核实对方身份。',
        ),
        danger: true,
      },
      {
        actionKey: 'simpleReq',
        method: 'DELETE',
        url: ({ row }) => `${urlOf(row)}/two-step`,
        successMessage: words.saved,
      },
      reload,
    ],
    template: [
      { customFn: ({ signal }) => download('/imports/users/template', { query: { format: 'xlsx' }, signal }) },
    ],
    import: fileImport<AnswerOf<'/api/admin/imports/users', 'post'>>({
      title: say('Import people', '导入用户'),
      description: say(
        'A CSV or Excel file with username and name, and any of email, department, roles, phone, post and employee number. An empty cell changes nothing.',
        'CSV 或 Excel 文件，需含用户名和姓名，可含邮箱、部门、角色、电话、岗位、工号。空单元格不会改变原值。',
      ),
      url: '/imports/users',
      accept: '.csv,.tsv,.txt,.xlsx',
      preview: () => import('./ImportPreview.vue'),
      obstacle: ({ faultCount }) =>
        faultCount > 0 ? say('Mend the file, and import it again.', '请修正文件后重新导入。') : undefined,
    }),
    disable: [
      {
        actionKey: 'showConfirmModal',
        title(context) {
          const { length, 0: first } = subjectsOf(context);
          return length === 1
            ? say(`Disable ${first?.name}?`, `停用 ${first?.name}？`)
            : say(`Disable ${length} users?`, `停用 ${length} 个用户？`);
        },
        message: say(
          'They are signed out at once, and cannot sign in until they are enabled.',
          '将立即退出登录，重新启用前无法登录。',
        ),
        confirmText: say('Disable', '停用'),
        danger: true,
      },
      { actionKey: 'setStatus', status: 'disabled' },
      reload,
    ],
    enable: [{ actionKey: 'setStatus', status: 'active' }, reload],
    remove: deletion((user: User) => ({
      name: user.name,
      url: urlOf(user),
      consequence: say(
        `This cannot be undone, and nobody can have the username ${user.username} again.`,
        `此操作无法撤销，用户名 ${user.username} 也不能再次使用。`,
      ),
    })),
  });
