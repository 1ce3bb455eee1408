<script setup lang="ts">
import { localize as t } from '@orrery/sdk';
import { say } from '@orrery/table-page';
import { computed } from 'vue';
import type { AnswerOf } from '../api.ts';
import PreviewBox from '../files/PreviewBox.vue';
import ChangeList from '../records/ChangeList.vue';

const { report } = defineProps<{ report: AnswerOf<'/api/admin/imports/users', 'post'> }>();

const summary = computed(() => {
  const { created, changed, unchanged, faultCount } = report;
  return faultCount > 0
    ? t(say(`Faults in the file: ${faultCount}.`, `文件中有 ${faultCount} 处错误。`))
    : t(
        say(
          `${created} to create, ${changed} to change, ${unchanged} unchanged.`,
          `新增 ${created} 人，修改 ${changed} 人，${unchanged} 人不变。`,
        ),
      );
});

const rows = computed(() =>
  report.faultCount > 0
    ? report.faults.map(({ line, column }) => ({
        key: `${line} ${column}`,
        mark: t(say(`Line ${line}`, `第 ${line} 行`)),
        name: column,
        tone: 'danger',
      }))
    : report.rows.map(({ username, action }) => ({
        key: username,
        name: username,
        ...(action === 'create'
          ? { mark: t(say('New', '新增')), tone: 'success' }
          : { mark: t(say('Change', '修改')) }),
      })),
);

const notes = computed(() => {
  const posts = report.newPosts.join(', ');
  const { length } = rows.value;
  return [
    ...report.notes,
    ...(posts ? [t(say(`New posts: ${posts}`, `新增岗位：${posts}`))] : []),
    ...(length < (report.faultCount || report.created + report.changed)
      ? [t(say(`The first ${length} are listed.`, `仅列出前 ${length} 条。`))]
      : []),
  ];
});
</script>

<template>
  <PreviewBox v-slot="{ index }" :summary :notes :rows>
    <template v-if="report.faultCount > 0">{{ report.faults[index]?.message }}</template>
    <ChangeList v-else :changes="report.rows[index]?.changes ?? []" />
  </PreviewBox>
</template>
