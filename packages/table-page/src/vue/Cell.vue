<script setup lang="ts" generic="Row">
import { localize as t, portal } from '@orrery/sdk';
import { usePage } from '@orrery/sdk/vue';
import { cellText } from '../list/cells.ts';
import type { Column } from '../list/config.ts';

defineProps<{ column: Column<Row>; row: Row }>();
const page = usePage();
</script>

<template>
  <span v-if="column.tags" class="tp-tags">
    <span
      v-for="(tag, index) in column.tags(row)"
      :key="index"
      class="tp-tag"
      :class="`tp-tag-${tag.tone ?? 'neutral'}`"
    >
      {{ t(tag.label) }}
    </span>
  </span>
  <a v-else-if="column.to?.(row)" class="tp-cell-link" :href="page.href(column.to(row) ?? '')">
    {{ cellText(column, row, portal.language) }}
  </a>
  <template v-else>{{ cellText(column, row, portal.language) }}</template>
</template>
