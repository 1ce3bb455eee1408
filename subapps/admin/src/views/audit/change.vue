<script setup lang="ts">
import { defineTable, say, TablePage } from '@orrery/table-page/vue';
import type { AnswerOf } from '../../api.ts';
import { exportOf } from '../../files/exports.ts';
import EntryChanges from '../../logs/EntryChanges.vue';
import { ACTIONS, KINDS, labels, optionsOf, periodFilter } from '../../logs/words.ts';
import { people } from '../../records/directory.ts';
import { words } from '../../records/words.ts';

const actor = say('By', '操作人');
const kind = say('Record', '对象');

const config = defineTable<AnswerOf<'/api/admin/audit'>['items'][number]>({
  title: say('Audit log', '审计日志'),
  source: '/audit',
  rowKey: 'id',
  export: exportOf('audit'),
  filters: [
    { key: 'actor', label: actor, type: 'select', options: people },
    { key: 'kind', label: kind, type: 'select', options: optionsOf(KINDS) },
    { key: 'key', label: words.key },
    periodFilter,
  ],
  columns: [
    { key: 'at', title: labels.time, type: 'time', width: 190 },
    { key: 'actor', title: actor, type: 'code' },
    { key: 'action', title: say('Action', '操作'), value: ({ action }) => ACTIONS[action] ?? action },
    { key: 'kind', title: kind, tags: (entry) => [{ label: KINDS[entry.kind] ?? entry.kind }] },
    { key: 'key', title: words.key, type: 'code' },
    { key: 'changes', title: say('Before and after', '变更前后') },
  ],
});
</script>

<template>
  <TablePage :config="config">
    <template #cell-changes="{ row }"><EntryChanges :changes="row.changes" /></template>
  </TablePage>
</template>
