import { actionsFor, type Field, type StepContext } from '@orrery/actions';
import { say } from '@orrery/table-page';
import { path } from '../api.ts';
import type { paths } from '../generated/api.ts';
import { grantsField } from '../grants/field.ts';
import { routeOptions, singleRoutes } from '../grants/routes.ts';
import { nameField } from '../records/fields.ts';
import { reload } from '../records/steps.ts';

export type NewToken = paths['/api/admin/api-tokens']['post']['responses'][201]['content']['application/json'];
export type Token = Omit<NewToken, 'token'>;
export type ShowToken = (context: StepContext<Token, { data: NewToken }>) => void;

export const labels = {
  expires: say('Expires', '到期时间'),
  never: say('Never', '永不过期'),
  revoke: say('Revoke', '吊销'),
};

const DAY = 24 * 60 * 60 * 1000;

const lifetimeField: Field = {
  key: 'days',
  label: labels.expires,
  type: 'select',
  required: true,
  half: true,
  options: [
    ...[7, 30, 90, 365].map((days) => ({ value: days, label: say(`In ${days} days`, `${days} 天后`) })),
    { value: 0, label: labels.never },
  ],
};

function withExpiry({ params }: StepContext<Token, { data: { days: number } }>) {
  const { days, ...token } = params.data;
  return { data: { ...token, expiresAt: days ? new Date(Date.now() + days * DAY).toISOString() : undefined } };
}

export const actions = actionsFor<Token, { showToken: ShowToken }>()
  .withSteps({ withExpiry })
  .define({
    add: [
      {
        actionKey: 'showFormModal',
        title: say('Add API token', '新增 API 令牌'),
        width: 680,
        fields: async () => [
          nameField,
          lifetimeField,
          {
            ...(await grantsField()),
            help: say('The token acts as you, with these grants only.', '令牌以你的身份访问，但仅限所选权限。'),
          },
          { key: 'routes', ...singleRoutes, type: 'select', multiple: true, options: await routeOptions() },
        ],
        data: { days: 90 },
      },
      { actionKey: 'withExpiry', from: 'showFormModal' },
      { actionKey: 'simpleReq', url: '/api-tokens', from: 'withExpiry' },
      { actionKey: 'showToken', from: 'simpleReq' },
      reload,
    ],
    revoke: [
      {
        actionKey: 'showConfirmModal',
        title: ({ row }) => say(`Revoke ${row.name}?`, `吊销 ${row.name}？`),
        message: say(
          'Programs that use it stop working at once. This cannot be undone.',
          '使用它的程序将立即失效，且无法撤销。',
        ),
        confirmText: labels.revoke,
        danger: true,
      },
      {
        actionKey: 'simpleReq',
        method: 'DELETE',
        url: ({ row }) => path`/api-tokens/${row.id}`,
        successMessage: say('Revoked.', '已吊销。'),
      },
      reload,
    ],
  });
