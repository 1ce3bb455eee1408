<script setup lang="ts">
import { deviceName } from '@orrery/access/device-name';
import { actionsFor } from '@orrery/actions';
import { defineTable, say, TablePage } from '@orrery/table-page/vue';
import { path, type AnswerOf } from '../../api.ts';
import { labels } from '../../logs/words.ts';
import { reload } from '../../records/steps.ts';
import { words } from '../../records/words.ts';

type SignIn = AnswerOf<'/api/admin/sessions'>['items'][number];

const here = say('Sign out', '强制退出');
const everywhere = say('Sign out everywhere', '全部退出');

const signOut = (label: typeof here, url: (row: SignIn) => string) =>
  [
    {
      actionKey: 'showConfirmModal',
      title: ({ row }: { row: SignIn }) => say(`Sign ${row.name} out?`, `强制 ${row.name} 退出？`),
      message: say('They can sign in again. To stop that, disable them.', '该用户仍可重新登录；如需禁止，请停用账号。'),
      confirmText: label,
      danger: true,
    },
    {
      actionKey: 'simpleReq',
      method: 'DELETE',
      url: ({ row }: { row: SignIn }) => url(row),
      successMessage: say('Signed out.', '已退出。'),
    },
    reload,
  ] as const;

const config = defineTable({
  title: say('Online', '在线用户'),
  source: '/sessions',
  rowKey: 'id',
  actions: actionsFor<SignIn>().define({
    here: signOut(here, ({ id }) => path`/sessions/${id}`),
    everywhere: signOut(everywhere, ({ username }) => path`/users/${username}/sessions`),
  }),
  filters: [{ key: 'q', label: words.search, placeholder: say('Name or username', '姓名或用户名') }],
  columns: [
    { key: 'name', title: labels.user },
    {
      key: 'online',
      title: say('Status', '状态'),
      tags: ({ online, current }) => [
        online ? { label: say('Online', '在线'), tone: 'success' } : { label: say('Idle', '空闲') },
        ...(current ? [{ label: say('You, here', '当前登录'), tone: 'info' as const }] : []),
      ],
    },
    { key: 'lastSeenAt', title: say('Last active', '最近活动'), type: 'time' },
    { key: 'createdAt', title: say('Signed in', '登录时间'), type: 'time', phone: false },
    { key: 'address', title: labels.address, type: 'code' },
    { key: 'browser', title: labels.browser, value: ({ browser }) => deviceName(browser) },
  ],
  rowLinks: [
    { label: here, action: 'here', permission: 'signOut', kind: 'danger', when: ({ current }) => !current },
    { label: everywhere, action: 'everywhere', permission: 'signOut', kind: 'danger', when: ({ current }) => !current },
  ],
});
</script>

<template>
  <TablePage :config="config" />
</template>
