<script setup lang="ts">
import type { Place } from '../routes/site-map.ts';
import { hrefOf, lastHrefIn } from '../tabs/tabs.ts';

defineProps<{ place: Place }>();
</script>

<template>
  <a v-if="place.kind === 'outside'" :href="place.href" target="_blank" rel="noopener noreferrer"><slot /></a>
  <a v-else :href="(place.node.type === 'MD' && lastHrefIn(place)) || hrefOf(place)"><slot /></a>
</template>
