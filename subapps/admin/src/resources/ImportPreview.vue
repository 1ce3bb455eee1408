<script setup lang="ts">
import { localize as t } from '@orrery/sdk';
import { say } from '@orrery/table-page';
import { computed } from 'vue';
import type { AnswerOf } from '../api.ts';
import PreviewBox from '../files/PreviewBox.vue';
import ChangeList from '../records/ChangeList.vue';

const LISTED = 500;

const { report } = defineProps<{ report: AnswerOf<'/api/admin/resources/import/file', 'post'> }>();

const added = computed(() => report.modules.flatMap((module) => module.added));
const changed = computed(() => report.modules.flatMap((module) => module.changed));

const summary = computed(() => {
  const [adds, changes] = [added.value.length, changed.value.length];
  const more = adds + changes > LISTED ? t(say(` The first ${LISTED} are listed.`, `仅列出前 ${LISTED} 条。`)) : '';
  return (
    t(
      say(
        `${adds} to add, ${changes} to change. Nothing is removed.`,
        `新增 ${adds} 项，修改 ${changes} 项，不会删除任何资源。`,
      ),
    ) + more
  );
});

const rows = computed(() =>
  [
    ...changed.value.map(({ code }) => ({ key: code, name: code, mark: t(say('Change', '修改')) })),
    ...added.value.map((code) => ({ key: code, name: code, mark: t(say('New', '新增')), tone: 'success' })),
  ].slice(0, LISTED),
);
</script>

<template>
  <PreviewBox v-slot="{ index }" :summary :notes="report.notes" :rows>
    <ChangeList v-if="changed[index]" :changes="changed[index].fields" />
  </PreviewBox>
</template>
