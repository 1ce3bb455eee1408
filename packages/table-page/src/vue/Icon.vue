<script setup lang="ts">
import { ICONS } from '../list/icons.ts';

defineProps<{ name: keyof typeof ICONS }>();
</script>

<template>
  <svg class="tp-icon" viewBox="0 0 24 24" aria-hidden="true"><path :d="ICONS[name]" /></svg>
</template>
