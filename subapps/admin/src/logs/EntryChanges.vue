<script setup lang="ts">
import { localize as t } from '@orrery/sdk';
import { say } from '@orrery/table-page';
import { ElButton } from 'element-plus';
import { ref } from 'vue';
import ChangeList from '../records/ChangeList.vue';

const AT_FIRST = 3;

defineProps<{ changes: { field: string; before?: unknown; after?: unknown }[] }>();
const all = ref(false);
</script>

<template>
  <ChangeList :changes :most="all ? undefined : AT_FIRST" />
  <ElButton v-if="changes.length > AT_FIRST" link type="primary" size="small" :aria-expanded="all" @click="all = !all">
    {{ t(all ? say('Fewer', '收起') : say(`All ${changes.length}`, `全部 ${changes.length} 项`)) }}
  </ElButton>
</template>
