import type { Field, Values } from '@orrery/actions';
import { say } from '@orrery/table-page';
import { optionsOf } from '../records/directory.ts';
import { words } from '../records/words.ts';
import { HOSTED_KINDS, labels } from './app.ts';

const address = {
  pattern: /^https?:\/\/\S+$/,
  patternMessage: say(
    'Use an address that starts with http:// or https://.',
    '请输入以 http:// 或 https:// 开头的地址。',
  ),
  maxLength: 500,
};

const isHosted = ({ kind }: Values) => kind !== 'built';
const hostedOptions = Object.entries(HOSTED_KINDS).map(([value, label]) => ({ value, label }));
const kindLabel = say('Kind', '类型');

export const serviceUrlField: Field = {
  ...address,
  key: 'serviceUrl',
  label: labels.serviceUrl,
  placeholder: 'http://127.0.0.1:8090',
  help: say(
    'Where the portal sends its API calls. Leave it empty if it has no service.',
    '门户将接口请求转发到此地址。没有服务时留空。',
  ),
};

const urlField: Field = {
  ...address,
  key: 'url',
  label: labels.address,
  required: true,
  help: say(
    'The operator must allow its origin, in ORRERY_QIANKUN_ORIGINS or ORRERY_FRAME_ORIGINS.',
    '需由运维人员在 ORRERY_QIANKUN_ORIGINS 或 ORRERY_FRAME_ORIGINS 中允许该来源。',
  ),
};

export const addressFields: Field[] = [
  { key: 'kind', label: kindLabel, type: 'radio', options: hostedOptions },
  urlField,
];

export const registrationFields: Field[] = [
  {
    key: 'kind',
    label: kindLabel,
    type: 'radio',
    options: [{ value: 'built', label: say('Published by a team', '由团队发布') }, ...hostedOptions],
  },
  {
    key: 'name',
    label: words.name,
    required: true,
    half: true,
    help: say('As in its addresses. It can never change.', '用于地址，创建后不可更改。'),
    pattern: /^[a-z][a-z0-9-]{0,39}$/,
    patternMessage: say(
      'Use up to 40 small letters, digits and hyphens, starting with a letter.',
      '请以小写字母开头，最多 40 个小写字母、数字或连字符。',
    ),
  },
  {
    key: 'module',
    label: labels.module,
    half: true,
    help: say('By default, the name in capitals.', '默认为名称的大写形式。'),
    when: (values) => !isHosted(values),
  },
  { key: 'title', label: say('Title', '标题'), half: true, maxLength: 200, when: isHosted },
  { ...urlField, when: isHosted },
  { ...serviceUrlField, when: ({ kind }) => kind !== 'iframe' },
];

export async function canaryFields(): Promise<Field[]> {
  return [
    {
      key: 'percent',
      label: say('Share of users (%)', '用户比例（%）'),
      help: say('Raising it only ever adds people.', '提高比例只会增加用户。'),
      type: 'number',
      min: 0,
      max: 100,
      required: true,
      half: true,
    },
    {
      key: 'withdrawAfter',
      label: say('Withdraw after', '自动撤回阈值'),
      help: say('It has failed for this many users.', '加载失败的用户达到此人数时撤回。'),
      type: 'number',
      min: 1,
      max: 1000,
      required: true,
      half: true,
    },
    {
      key: 'roles',
      label: say('And everyone with these roles', '以及持有这些角色的所有用户'),
      type: 'select',
      multiple: true,
      options: await optionsOf('roles'),
    },
  ];
}
