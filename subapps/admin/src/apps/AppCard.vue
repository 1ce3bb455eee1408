<script setup lang="ts">
defineProps<{ title: string }>();
</script>

<template>
  <section class="orrery-card card" :aria-label="title">
    <h2>{{ title }}</h2>
    <div class="value"><slot /></div>
    <p v-if="$slots.note"><slot name="note" /></p>
    <div class="buttons"><slot name="buttons" /></div>
  </section>
</template>

<style scoped>
.card {
  display: flex;
  flex-direction: column;
  gap: 6px;
  overflow-wrap: anywhere;
}

h2,
p {
  margin: 0;
  color: var(--orrery-text-muted);
  font-size: 13px;
}

h2 {
  font-weight: 500;
}

.value {
  font-size: 16px;
  font-weight: 600;
}

.buttons {
  display: flex;
  flex-wrap: wrap;
  gap: 8px;
  margin-top: auto;
  padding-top: 8px;

  &:empty {
    display: none;
  }
}

.buttons :deep(.el-button) {
  margin: 0;
}
</style>
