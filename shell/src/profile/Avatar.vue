<script setup lang="ts">
import { computed } from 'vue';

const { name, size = 28 } = defineProps<{ name: string; size?: number }>();

const initials = computed(() =>
  name
    .trim()
    .split(/\s+/)
    .slice(0, 2)
    .map((word) => [...word][0]?.toUpperCase())
    .join(''),
);
</script>

<template>
  <span
    class="avatar"
    aria-hidden="true"
    :data-initials="initials"
    :style="{ width: `${size}px`, fontSize: `${size * 0.4}px` }"
  />
</template>

<style scoped>
.avatar {
  display: grid;
  flex: none;
  aspect-ratio: 1;
  border-radius: 50%;
  background: color-mix(in srgb, var(--orrery-primary) 15%, var(--orrery-surface));
  color: var(--orrery-primary);
  font-weight: 600;
  place-items: center;
}

.avatar::before {
  content: attr(data-initials);
}
</style>
