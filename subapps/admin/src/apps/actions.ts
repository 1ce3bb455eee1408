import { actionsFor, type RunContext, type StepContext, type Text } from '@orrery/actions';
import { localize } from '@orrery/sdk';
import { say } from '@orrery/table-page';
import { path } from '../api.ts';
import { deletion, reload, update } from '../records/steps.ts';
import { words } from '../records/words.ts';
import { labels, TOKENS, type App, type TokenKind } from './app.ts';
import { addressFields, canaryFields, registrationFields, serviceUrlField } from './fields.ts';

/** The app as the user saw it, and the release or token that they chose in it. */
export type Subject = App & { version?: string; kind?: TokenKind };
type Context = RunContext<Subject>;

export type Registered = App & { deployToken: string; serviceToken: string };
export type ShowTokens = (context: StepContext<App, { data: Registered }>) => void;
export type ShowToken = (context: StepContext<Subject, { data: { token: string } }>) => void;

export const verbs = {
  register: say('Register app', '注册应用'),
  promote: say('Make live', '设为正式版本'),
  rollBack: say('Roll back', '回滚'),
  withdraw: say('Withdraw', '撤回'),
  replace: say('Replace', '更换'),
  revoke: say('Revoke', '吊销'),
};

function asRegistration({ params }: StepContext<App, { data: Record<string, string> }>) {
  const { kind, url, title, ...app } = params.data;
  return { data: kind === 'built' ? app : { ...app, hosted: { kind, url, title } } };
}

export const listActions = actionsFor<App, { showTokens: ShowTokens }>()
  .withSteps({ asRegistration })
  .define({
    add: [
      {
        actionKey: 'showFormModal',
        title: verbs.register,
        width: 640,
        fields: registrationFields,
        data: { kind: 'built' },
      },
      { actionKey: 'asRegistration', from: 'showFormModal' },
      { actionKey: 'simpleReq', url: '/apps', from: 'asRegistration' },
      { actionKey: 'showTokens', from: 'simpleReq' },
      reload,
    ],
    remove: deletion<App>(({ name }) => ({
      name,
      url: path`/apps/${name}`,
      consequence: say(
        'Its pages go for everyone and its tokens stop working. Its name and module can never be used again.',
        '所有人将无法再访问其页面，令牌随即失效，其名称和模块不能再次使用。',
      ),
    })),
  });

function confirm(confirmText: Text, title: (row: Subject) => Text, message: (row: Subject) => Text, danger = false) {
  return {
    actionKey: 'showConfirmModal',
    title: ({ row }: Context) => title(row),
    message: ({ row }: Context) => message(row),
    confirmText,
    danger,
  } as const;
}

/** With the revision, a pointer moves only from where the user saw it. */
function move(to: 'promote' | 'rollback') {
  return {
    actionKey: 'simpleReq',
    url: ({ row }: Context) => path`/apps/${row.name}/${to}`,
    data: ({ row }: Context) => ({ version: row.version, revision: row.revision }),
    successMessage: say('Done.', '已完成。'),
  } as const;
}

const tokenUrl = ({ row }: Context) => path`/apps/${row.name}/tokens/${row.kind ?? 'deploy'}`;
const tokenName = ({ kind = 'deploy' }: Subject) => localize(TOKENS[kind]).toLowerCase();
const oldTokenEnds = () =>
  say('Whatever uses the present one stops working at once.', '使用现有令牌的程序将立即失效。');

function asCanary({ params, row }: StepContext<Subject, { data: { roles?: string[] | null } }>) {
  return { data: { ...params.data, roles: params.data.roles ?? [], version: row.version } };
}

export const appActions = actionsFor<Subject, { showToken: ShowToken }>()
  .withSteps({ asCanary })
  .define({
    promote: [
      confirm(
        verbs.promote,
        ({ version }) => say(`Make ${version} live?`, `将 ${version} 设为正式版本？`),
        () =>
          say(
            'Everyone gets it. Pages that are open are offered the update.',
            '所有用户都将使用此版本，已打开的页面会收到更新提示。',
          ),
      ),
      move('promote'),
      reload,
    ],
    rollBack: [
      confirm(
        verbs.rollBack,
        ({ previous }) => say(`Go back to ${previous}?`, `回滚到 ${previous}？`),
        () => say('Its pages, buttons and their grants come back with it.', '该版本的页面、按钮及其授权将一并恢复。'),
        true,
      ),
      move('rollback'),
      reload,
    ],
    withdraw: [
      confirm(
        verbs.withdraw,
        ({ canary }) => say(`Withdraw ${canary?.version}?`, `撤回 ${canary?.version}？`),
        ({ live }) => say(`Its users go back to ${live}.`, `灰度用户将回到 ${live}。`),
        true,
      ),
      move('rollback'),
      reload,
    ],
    canary: [
      {
        actionKey: 'showFormModal',
        title: ({ row }) => say(`Who gets ${row.version}?`, `谁可以使用 ${row.version}？`),
        fields: canaryFields,
        data: ({ row }) => row.canary ?? { percent: 10, withdrawAfter: 3 },
      },
      { actionKey: 'asCanary', from: 'showFormModal' },
      {
        actionKey: 'simpleReq',
        method: 'PUT',
        url: ({ row }) => path`/apps/${row.name}/canary`,
        from: 'asCanary',
        successMessage: words.saved,
      },
      reload,
    ],
    address: [
      {
        actionKey: 'showFormModal',
        title: labels.address,
        fields: addressFields,
        data: ({ row }) => ({ ...row.hosted }),
      },
      {
        actionKey: 'simpleReq',
        url: ({ row }) => path`/apps/${row.name}/addresses`,
        from: 'showFormModal',
        successMessage: words.saved,
      },
      reload,
    ],
    service: [
      { actionKey: 'showFormModal', title: labels.service, fields: [serviceUrlField], data: ({ row }) => row },
      update<Subject>('PATCH', ({ name }) => path`/apps/${name}`),
      reload,
    ],
    createToken: [{ actionKey: 'simpleReq', url: tokenUrl }, { actionKey: 'showToken', from: 'simpleReq' }, reload],
    replaceToken: [
      confirm(
        verbs.replace,
        (row) => say(`Replace the ${tokenName(row)}?`, `更换${tokenName(row)}？`),
        oldTokenEnds,
        true,
      ),
      { actionKey: 'simpleReq', url: tokenUrl },
      { actionKey: 'showToken', from: 'simpleReq' },
      reload,
    ],
    revokeToken: [
      confirm(
        verbs.revoke,
        (row) => say(`Revoke the ${tokenName(row)}?`, `吊销${tokenName(row)}？`),
        oldTokenEnds,
        true,
      ),
      { actionKey: 'simpleReq', method: 'DELETE', url: tokenUrl, successMessage: say('Revoked.', '已吊销。') },
      reload,
    ],
  });
