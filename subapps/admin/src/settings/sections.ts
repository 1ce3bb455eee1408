import { actionsFor, type Field, type RunContext, type Text } from '@orrery/actions';
import { upload } from '@orrery/sdk';
import { say } from '@orrery/table-page';
import type { AnswerOf } from '../api.ts';
import { reload } from '../records/steps.ts';
import { words } from '../records/words.ts';

export type Settings = AnswerOf<'/api/admin/settings'>;

export interface Section {
  title: Text;
  fields: (Field & { key: keyof Settings })[];
}

const count = (key: keyof Settings, label: Text, min: number, max: number, help?: Text) =>
  ({ key, label, min, max, help, type: 'number', required: true }) as const;

export const PORTAL: Section = {
  title: say('Portal', '门户'),
  fields: [{ key: 'name', label: words.name, required: true, maxLength: 100 }],
};

export const SECTIONS: Section[] = [
  PORTAL,
  {
    title: say('Passwords', '密码'),
    fields: [
      count('passwordMinLength', say('Least length', '最短长度'), 8, 64),
      count(
        'passwordKinds',
        say('Kinds of character', '字符种类'),
        1,
        4,
        say('Of small letters, capitals, digits and symbols.', '小写字母、大写字母、数字、符号中的几类。'),
      ),
      count('passwordHistory', say('Recent passwords refused', '不可重复的近期密码数'), 0, 12),
      count(
        'passwordMaxDays',
        say('Days until it must change', '有效天数'),
        0,
        3650,
        say('0 means never.', '0 表示永不过期。'),
      ),
    ],
  },
  {
    title: say('Sign-ins', '登录'),
    fields: [
      count('idleMinutes', say('Minutes idle until it ends', '空闲多少分钟后退出'), 1, 43_200),
      count('signInHours', say('Hours until it ends anyway', '最长登录小时数'), 1, 8760),
    ],
  },
  {
    title: say('Retention', '日志保留'),
    fields: [
      count('signInLogDays', say('Days of sign-in log', '登录日志保留天数'), 1, 3650),
      count(
        'auditDays',
        say('Days of audit log', '审计日志保留天数'),
        0,
        36_500,
        say('At least 30; 0 means for ever.', '至少 30 天；0 表示永久保留。'),
      ),
    ],
  },
];

type Editing = Section & { settings: Settings };

export const actions = actionsFor<Editing>().define({
  edit: [
    {
      actionKey: 'showFormModal',
      width: 440,
      title: ({ row }) => row.title,
      fields: ({ row }) => row.fields,
      data: ({ row }) => row.settings,
    },
    {
      actionKey: 'simpleReq',
      method: 'PATCH',
      url: '/settings',
      data: ({ row }: RunContext<Editing>) => ({ revision: row.settings.revision }),
      from: 'showFormModal',
      successMessage: words.saved,
    },
    reload,
  ],
  setLogo: [
    {
      actionKey: 'showFormModal',
      title: say('Set the logo', '设置标志'),
      width: 440,
      description: say(
        'A square PNG, JPEG or WebP picture, up to 1 MB.',
        '正方形的 PNG、JPEG 或 WebP 图片，最大 1 MB。',
      ),
      fields: [
        { key: 'logo', label: say('Picture', '图片'), type: 'file', accept: '.png,.jpg,.jpeg,.webp', required: true },
      ],
    },
    {
      customFn: ({ results, signal }: RunContext<Editing>) =>
        upload('/settings/logo', (results.showFormModal as { data: { logo: File } }).data.logo, {
          method: 'PUT',
          signal,
        }),
    },
    reload,
  ],
  removeLogo: [
    { actionKey: 'simpleReq', method: 'DELETE', url: '/settings/logo', successMessage: words.saved },
    reload,
  ],
});
