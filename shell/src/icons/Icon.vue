<script setup lang="ts">
import { iconNamed } from './names.ts';
import { SHAPES, type IconName } from './shapes.ts';

const { name, fallback = 'file', size = 18 } = defineProps<{ name?: string; fallback?: IconName; size?: number }>();
</script>

<template>
  <svg :width="size" :height="size" viewBox="0 0 24 24" aria-hidden="true" :data-icon="iconNamed(name) ?? fallback">
    <path :d="SHAPES[iconNamed(name) ?? fallback]" />
  </svg>
</template>

<style scoped>
svg {
  flex: none;
  fill: none;
  stroke: currentColor;
  stroke-width: 1.75;
  stroke-linecap: round;
  stroke-linejoin: round;
}
</style>
