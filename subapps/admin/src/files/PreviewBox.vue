<script setup lang="ts">
defineProps<{ summary: string; notes: string[]; rows: { key: string; mark: string; name: string; tone?: string }[] }>();
</script>

<template>
  <div role="group">
    <p class="summary">{{ summary }}</p>
    <div v-if="notes.length + rows.length > 0" class="box" tabindex="0">
      <p v-for="note in notes" :key="note" class="note">{{ note }}</p>
      <div v-for="(row, index) in rows" :key="row.key" class="row">
        <span :class="row.tone">{{ row.mark }}</span>
        <b>{{ row.name }}</b>
        <div><slot :index /></div>
      </div>
    </div>
  </div>
</template>

<style scoped>
.summary {
  margin: 0 0 8px;
}

.box {
  max-height: 45dvh;
  overflow: auto;
  border: 1px solid var(--orrery-border);
  border-radius: var(--orrery-radius);
  font-size: 13px;
  overflow-wrap: anywhere;
}

.note,
.row {
  margin: 0;
  padding: 6px 12px;
}

.box > * + * {
  border-top: 1px solid var(--orrery-border);
}

.note {
  background: var(--orrery-fill);
}

.row {
  display: grid;
  grid-template-columns: 64px minmax(0, 2fr) minmax(0, 3fr);
  gap: 12px;
}

b {
  font-weight: 500;
}

.success {
  color: var(--orrery-success);
}

.danger {
  color: var(--orrery-danger);
}
</style>
