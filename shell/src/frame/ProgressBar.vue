<script setup lang="ts">
import { computed } from 'vue';
import { say } from '../preferences/language.ts';
import { router } from '../routes/router.ts';
import { activeTab, isOpening } from '../tabs/tabs.ts';

const loading = computed(() => isOpening(activeTab.value?.run));
</script>

<template>
  <div v-if="loading" class="bar loading" role="progressbar" :aria-label="say('Loading', '加载中')" />
  <div v-else :key="router.currentRoute.value.path" class="bar arrived" />
</template>

<style scoped>
.bar {
  position: absolute;
  inset: 0 0 auto;
  z-index: 3;
  height: 2px;
  background: var(--orrery-primary);
  transform-origin: left;
  pointer-events: none;
}

.loading {
  animation: creep 12s cubic-bezier(0, 1, 0.2, 1) forwards;
}

.arrived {
  opacity: 0;
  animation: finish 0.35s ease-out;
}

@keyframes creep {
  from {
    scale: 0 1;
  }

  to {
    scale: 0.9 1;
  }
}

@keyframes finish {
  from {
    opacity: 1;
    scale: 0.7 1;
  }
}

@media (prefers-reduced-motion) {
  .bar {
    animation: none;
  }
}
</style>
