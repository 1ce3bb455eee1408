<script setup lang="ts">
import { computed } from 'vue';
import Badge from '../controls/Badge.vue';
import Icon from '../icons/Icon.vue';
import AppMark from '../menu/AppMark.vue';
import { badgeOn } from '../menu/badges.ts';
import { linksIn, menuOf } from '../menu/entries.ts';
import { entranceOf } from '../menu/modules.ts';
import PlaceLink from '../menu/PlaceLink.vue';
import { localize } from '../preferences/language.ts';
import type { Place } from '../routes/site-map.ts';

const { module } = defineProps<{ module: Place }>();

const MOST_SHOWN = 5;
const pages = computed(() => linksIn(menuOf(module)).slice(0, MOST_SHOWN));
</script>

<template>
  <li class="o-card">
    <PlaceLink class="o-option head" :place="entranceOf(module)">
      <AppMark :module :size="40" />
      <span class="o-clip">{{ localize(module.node.title) }}</span>
      <Icon name="chevron-right" :size="16" />
    </PlaceLink>
    <ul class="o-list">
      <li v-for="place in pages" :key="place.id">
        <PlaceLink class="o-option" :place>
          <Icon :name="place.kind === 'outside' ? 'external-link' : place.node.icon" :size="16" />
          <span class="o-clip">{{ localize(place.node.title) }}</span>
          <Badge :count="badgeOn(place)" />
        </PlaceLink>
      </li>
    </ul>
  </li>
</template>

<style scoped>
.head {
  gap: 12px;
  padding: 16px;
  border-radius: var(--orrery-radius-large) var(--orrery-radius-large) 0 0;
  font-size: 16px;
  font-weight: 600;
}

.o-clip {
  flex: 1;
}

ul {
  padding: 8px;
  border-top: 1px solid var(--orrery-border);
}
</style>
