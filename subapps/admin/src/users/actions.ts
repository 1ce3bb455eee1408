import { actionsFor, type StepContext } from '@orrery/actions';
import { localize, notify } from '@orrery/sdk';
import { say } from '@orrery/table-page';
import { api, path, type Schemas } from '../api.ts';
import { create, deletion, reload, update } from '../records/steps.ts';
import { words } from '../records/words.ts';
import { newUserFields, passwordField, rolesField, userFields } from './fields.ts';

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
      { actionKey: 'showFormModal', title: say('Add user', '新增用户'), fields: newUserFields },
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
        fields: async () => [await rolesField()],
        data: ({ row }) => row,
      },
      update('PUT', (user: User) => `${urlOf(user)}/roles`),
      reload,
    ],
    resetPassword: [
      {
        actionKey: 'showFormModal',
        title: ({ row }) => say(`Reset the password of ${row.name}`, `重置 ${row.name} 的密码`),
        description: say('They will be signed out on their other devices.', '该用户在其他设备上的登录将会失效。'),
        fields: [{ ...passwordField, label: say('New password', '新密码') }],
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
