<script setup lang="ts">
import { usePage } from '@orrery/sdk/vue';
import { t } from '../words.ts';

/** `back` names the list that this is a row of. Without a title, the row is still loading. */
defineProps<{ back: string; title?: string; error?: Error }>();
defineEmits<{ retry: [] }>();
const page = usePage();
</script>

<template>
  <header class="hmi-row">
    <div class="name">
      <a class="hmi-link" :href="page.href(page.path)"><span aria-hidden="true">← </span>{{ back }}</a>
      <h1 v-if="title" class="hmi-title">{{ title }}</h1>
    </div>
    <div v-if="title" class="hmi-row"><slot /></div>
  </header>
  <p v-if="error" class="hmi-notice" data-tone="danger" role="alert">
    {{ error.message }}
    <button type="button" class="hmi-link" @click="$emit('retry')">{{ t('Retry', '重试') }}</button>
  </p>
  <p v-else-if="!title" class="orrery-card hmi-empty" role="status">{{ t('Loading…', '加载中…') }}</p>
</template>

<style scoped>
header {
  align-items: end;
}

.name {
  display: grid;
  flex: 1 1 240px;
  justify-items: start;
  gap: 4px;
}
</style>
