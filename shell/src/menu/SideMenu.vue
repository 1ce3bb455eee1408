<script setup lang="ts">
import { computed } from 'vue';
import Badge from '../controls/Badge.vue';
import Brand from '../frame/Brand.vue';
import { localize, say } from '../preferences/language.ts';
import { currentPage } from '../routes/router.ts';
import AppMark from './AppMark.vue';
import AppSwitcher from './AppSwitcher.vue';
import { badgesWithin } from './badges.ts';
import { linksIn, menuOf } from './entries.ts';
import MenuItem from './MenuItem.vue';
import { currentModule, entranceOf, listedModules } from './modules.ts';
import PlaceLink from './PlaceLink.vue';
import './side-menu.css';

const { collapsed } = defineProps<{ collapsed: boolean }>();

/** A menu that fits on the screen starts with its folders open. */
const MOST_SHOWN_OPEN = 16;

const menu = computed(() => (currentModule.value ? menuOf(currentModule.value) : []));
const links = computed(() => linksIn(menu.value));
const entries = computed(() => (collapsed ? links.value.map((place) => ({ place, children: [] })) : menu.value));

// A hidden page lights up the nearest entry above it.
const current = computed(() => {
  const trail = currentPage.value ? [...currentPage.value.above, currentPage.value] : [];
  return trail.findLast(({ id }) => links.value.some((link) => link.id === id));
});
</script>

<template>
  <nav class="o-nav" :class="{ collapsed }" :aria-label="say('Menu', '菜单')">
    <a class="home" href="/"><Brand /></a>
    <template v-if="currentModule">
      <AppSwitcher :module="currentModule" />
      <ul :key="currentModule.id" class="o-list entries">
        <MenuItem
          v-for="entry in entries"
          :key="entry.place.id"
          :entry
          :current
          :start-open="links.length <= MOST_SHOWN_OPEN"
        />
      </ul>
    </template>
    <template v-else-if="listedModules.length > 0">
      <span class="heading extra">{{ say('Apps', '应用') }}</span>
      <ul class="o-list entries">
        <li v-for="module in listedModules" :key="module.id">
          <PlaceLink class="o-nav-row app" :place="entranceOf(module)" :title="localize(module.node.title)">
            <AppMark :module />
            <span class="label o-clip">{{ localize(module.node.title) }}</span>
            <Badge :count="badgesWithin(module)" />
          </PlaceLink>
        </li>
      </ul>
    </template>
  </nav>
</template>
