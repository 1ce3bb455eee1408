<script setup lang="ts">
import { formatTime } from '@orrery/sdk';

defineProps<{ changes: { field: string; before?: unknown; after?: unknown }[]; most?: number }>();

function written(value: unknown): string {
  if (Array.isArray(value) && value.every((item) => typeof item === 'string')) return value.join(', ') || '—';
  if (typeof value !== 'string') return JSON.stringify(value);
  return /^\d{4}-\d\d-\d\dT[\d:.]+Z$/.test(value) && Date.parse(value) ? formatTime(value) : value;
}
</script>

<template>
  <ul class="changes">
    <li v-for="{ field, before, after } in changes.slice(0, most)" :key="field">
      <span class="field">{{ field }}</span>
      <del v-if="before != null">{{ written(before) }}</del>
      <span v-if="before != null && after != null" aria-hidden="true"> → </span>
      <ins v-if="after != null">{{ written(after) }}</ins>
    </li>
  </ul>
</template>

<style scoped>
.changes {
  margin: 0;
  padding: 0;
  font-size: 13px;
  font-weight: 400;
  list-style: none;
  overflow-wrap: anywhere;
  white-space: normal;
}

.field {
  margin-right: 8px;
  color: var(--orrery-text-muted);
}

del {
  color: var(--orrery-danger);
}

ins {
  text-decoration: none;
}
</style>
