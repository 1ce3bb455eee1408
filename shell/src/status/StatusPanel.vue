<script setup lang="ts">
import Icon from '../icons/Icon.vue';

defineProps<{ icon: string; title: string; text?: string }>();
</script>

<template>
  <div class="status">
    <span class="mark"><Icon :name="icon" :size="30" /></span>
    <h1>{{ title }}</h1>
    <p v-if="text" class="o-muted">{{ text }}</p>
    <div class="actions"><slot /></div>
  </div>
</template>

<style scoped>
.status {
  display: flex;
  flex-direction: column;
  align-items: center;
  justify-content: center;
  min-height: 100%;
  padding: 24px 24px 64px;
  text-align: center;
}

.mark {
  display: grid;
  width: 68px;
  height: 68px;
  border-radius: 50%;
  outline: 1px solid var(--orrery-border-strong);
  outline-offset: 10px;
  background: color-mix(in srgb, var(--orrery-primary) 12%, var(--orrery-surface));
  color: var(--orrery-primary);
  place-items: center;
}

h1 {
  margin: 30px 0 0;
  font-size: 20px;
}

p {
  max-width: 440px;
  margin: 6px 0 0;
  overflow-wrap: anywhere;
}

.actions {
  display: flex;
  gap: 8px;
  margin-top: 20px;
}
</style>
