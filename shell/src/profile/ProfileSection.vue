<script setup lang="ts">
import { useId } from 'vue';

defineProps<{ title: string; text: string }>();
const id = useId();
</script>

<template>
  <section class="o-card" :aria-labelledby="id">
    <div>
      <h2 :id>{{ title }}</h2>
      <p class="o-muted">{{ text }}</p>
    </div>
    <slot />
  </section>
</template>

<style scoped>
section {
  display: grid;
  grid-template-columns: 240px minmax(0, 1fr);
  gap: 16px 40px;
  padding: clamp(16px, 3vw, 24px);
}

h2 {
  margin: 0;
  font-size: 15px;
}

p {
  margin: 4px 0 0;
  font-size: 13px;
}

@media (width < 960px) {
  section {
    grid-template-columns: minmax(0, 1fr);
  }
}
</style>
