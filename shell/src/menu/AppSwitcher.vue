<script setup lang="ts">
import Badge from '../controls/Badge.vue';
import Dropdown from '../controls/Dropdown.vue';
import Icon from '../icons/Icon.vue';
import { localize, say } from '../preferences/language.ts';
import type { Place } from '../routes/site-map.ts';
import AppMark from './AppMark.vue';
import { badgesWithin } from './badges.ts';
import { entranceOf, listedModules } from './modules.ts';
import PlaceLink from './PlaceLink.vue';

defineProps<{ module: Place }>();
</script>

<template>
  <Dropdown
    class="o-nav-row o-switcher"
    :width="219"
    :aria-label="`${say('Switch app', '切换应用')}: ${localize(module.node.title)}`"
  >
    <template #trigger>
      <AppMark :module />
      <span class="label o-clip">{{ localize(module.node.title) }}</span>
      <Icon class="extra" name="chevrons-up-down" :size="16" />
    </template>
    <PlaceLink v-for="other in listedModules" :key="other.id" class="o-option" :place="entranceOf(other)">
      <AppMark :module="other" />
      <span class="name o-clip">{{ localize(other.node.title) }}</span>
      <Badge :count="badgesWithin(other)" />
      <Icon v-if="other.id === module.id" name="check" :size="16" />
    </PlaceLink>
  </Dropdown>
</template>

<style scoped>
.name {
  flex: 1;
}
</style>
