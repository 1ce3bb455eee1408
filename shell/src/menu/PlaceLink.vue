<script setup lang="ts">
import type { Place } from '../routes/site-map.ts';
import { hrefOf } from '../tabs/tabs.ts';

defineProps<{ place: Place }>();
</script>

<template>
  <a v-if="place.kind === 'outside'" :href="place.href" target="_blank" rel="noopener noreferrer"><slot /></a>
  <a v-else :href="hrefOf(place)"><slot /></a>
</template>
