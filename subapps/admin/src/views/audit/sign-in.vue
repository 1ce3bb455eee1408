<script setup lang="ts">
import { deviceName } from '@orrery/access/device-name';
import { defineTable, say, TablePage } from '@orrery/table-page/vue';
import type { AnswerOf } from '../../api.ts';
import { exportOf } from '../../files/exports.ts';
import { EVENTS, labels, periodFilter, REASONS } from '../../logs/words.ts';
import { people } from '../../records/directory.ts';
import { SIGN_IN_METHODS } from '../../users/fields.ts';

type Entry = AnswerOf<'/api/admin/sign-ins'>['items'][number];

const outcome = say('Event', '事件');

function detailOf({ reason, actor, method }: Entry) {
  if (actor) return say(`By ${actor}`, `操作人：${actor}`);
  return reason ? REASONS[reason] : method && SIGN_IN_METHODS[method];
}

const config = defineTable<Entry>({
  title: say('Sign-in log', '登录日志'),
  source: '/sign-ins',
  rowKey: 'id',
  export: exportOf('sign-ins'),
  filters: [
    { key: 'username', label: labels.user, type: 'select', options: people },
    {
      key: 'event',
      label: outcome,
      type: 'select',
      options: Object.entries(EVENTS).map(([value, { label }]) => ({ value, label })),
    },
    { key: 'address', label: labels.address },
    periodFilter,
  ],
  columns: [
    { key: 'at', title: labels.time, type: 'time' },
    { key: 'username', title: labels.user, type: 'code' },
    { key: 'event', title: outcome, tags: ({ event }) => [EVENTS[event]] },
    { key: 'reason', title: say('Detail', '详情'), value: detailOf },
    { key: 'address', title: labels.address, type: 'code' },
    { key: 'browser', title: labels.browser, value: ({ browser }) => deviceName(browser) },
  ],
});
</script>

<template>
  <TablePage :config="config" />
</template>
