<script setup lang="ts">
import { localize } from '@orrery/sdk';
import { usePage } from '@orrery/sdk/vue';
import { t } from '../words.ts';

defineProps<{ sections: Record<string, Record<string, string>>; current: string }>();
const page = usePage();

/** The chosen station carries over; the page number of another list does not. */
function hrefOf(section: string): string {
  const station = typeof page.query.station === 'string' ? { station: page.query.station } : undefined;
  return page.href(`${page.path}?${new URLSearchParams({ section, ...station })}`);
}
</script>

<template>
  <nav :aria-label="t('Sections', '分区')">
    <a v-for="(title, name) in sections" :key="name" :href="hrefOf(name)" :aria-current="name === current || undefined">
      {{ localize(title) }}
    </a>
  </nav>
</template>

<style scoped>
nav {
  display: flex;
  overflow-x: auto;
  box-shadow: inset 0 -1px var(--orrery-border-strong);
}

a {
  padding: 12px 16px;
  color: var(--orrery-text-muted);
  font-weight: 550;
  text-decoration: none;
  white-space: nowrap;
  outline-offset: -2px;
}

a:hover,
a[aria-current] {
  color: var(--orrery-text);
}

a[aria-current] {
  box-shadow: inset 0 -2px var(--orrery-text);
}
</style>
