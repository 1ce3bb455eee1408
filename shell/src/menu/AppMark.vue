<script setup lang="ts">
import { computed } from 'vue';
import Icon from '../icons/Icon.vue';
import type { Place } from '../routes/site-map.ts';

const { module, size = 28 } = defineProps<{ module: Place; size?: number }>();

const COLORS = ['#0d8a7c', '#2a72d4', '#b2478f', '#5a55dd', '#c2611a', '#3c8a3f', '#8a4fd0'];

// From the name, so that an app has the same colour for everybody.
const background = computed(() => {
  const sum = [...module.id].reduce((total, letter) => total + letter.charCodeAt(0), 0);
  return COLORS[sum % COLORS.length];
});
</script>

<template>
  <span class="mark" :style="{ background, width: `${size}px` }">
    <Icon :name="module.node.icon" fallback="layout-grid" :size="Math.round(size * 0.58)" />
  </span>
</template>

<style scoped>
.mark {
  display: grid;
  flex: none;
  aspect-ratio: 1;
  border-radius: 26%;
  color: #fff;
  place-items: center;
}
</style>
