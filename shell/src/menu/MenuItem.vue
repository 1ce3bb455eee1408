<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import Badge from '../controls/Badge.vue';
import Icon from '../icons/Icon.vue';
import { localize, say } from '../preferences/language.ts';
import type { Place } from '../routes/site-map.ts';
import { badgeOn, badgesWithin } from './badges.ts';
import type { MenuEntry } from './entries.ts';
import PlaceLink from './PlaceLink.vue';

const { entry, current, startOpen } = defineProps<{ entry: MenuEntry; current?: Place; startOpen: boolean }>();

const title = computed(() => localize(entry.place.node.title));
const open = ref(startOpen);
const count = computed(() => (open.value ? badgeOn(entry.place) : badgesWithin(entry.place)));

watch(
  () => current?.id,
  () => (open.value ||= !!current && [...current.above, current].some(({ id }) => id === entry.place.id)),
  { immediate: true },
);
</script>

<template>
  <li>
    <button v-if="entry.place.kind === 'folder'" class="o-nav-row" :aria-expanded="open" @click="open = !open">
      <Icon :name="entry.place.node.icon" fallback="folder" />
      <span class="label o-clip">{{ title }}</span>
      <Badge :count />
      <Icon :name="open ? 'chevron-down' : 'chevron-right'" :size="14" />
    </button>
    <div v-else class="page">
      <PlaceLink
        class="o-nav-row"
        :place="entry.place"
        :title
        :aria-current="current?.id === entry.place.id ? 'page' : undefined"
      >
        <Icon :name="entry.place.node.icon" />
        <span class="label o-clip">{{ title }}</span>
        <Badge :count />
        <Icon v-if="entry.place.kind === 'outside'" name="external-link" :size="14" />
      </PlaceLink>
      <button
        v-if="entry.children.length > 0"
        class="o-nav-row toggle"
        :aria-expanded="open"
        :aria-label="say(`Pages under ${title}`, `${title}的子页面`)"
        @click="open = !open"
      >
        <Icon :name="open ? 'chevron-down' : 'chevron-right'" :size="14" />
      </button>
    </div>
    <ul v-if="open && entry.children.length > 0" class="o-list">
      <MenuItem v-for="child in entry.children" :key="child.place.id" :entry="child" :current :start-open />
    </ul>
  </li>
</template>

<style scoped>
.page {
  display: flex;
}

.toggle {
  flex: none;
  width: auto;
}

ul {
  margin-left: 18px;
  padding-left: 6px;
  border-left: 1px solid var(--nav-line);
}
</style>
