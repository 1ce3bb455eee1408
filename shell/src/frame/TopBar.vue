<script setup lang="ts">
import type { PortalUser } from '@orrery/access';
import Icon from '../icons/Icon.vue';
import Bell from '../notifications/Bell.vue';
import { say } from '../preferences/language.ts';
import PreferenceButtons from '../preferences/PreferenceButtons.vue';
import Breadcrumbs from './Breadcrumbs.vue';
import UserMenu from './UserMenu.vue';

defineProps<{ user: PortalUser; menuOpen: boolean }>();
defineEmits<{ toggleMenu: []; search: [] }>();

const shortcut = /Mac|iP/.test(navigator.userAgent) ? '⌘ K' : 'Ctrl K';
</script>

<template>
  <header>
    <button
      id="menu-toggle"
      class="o-icon-button"
      :aria-expanded="menuOpen"
      :aria-label="menuOpen ? say('Collapse the menu', '收起菜单') : say('Expand the menu', '展开菜单')"
      @click="$emit('toggleMenu')"
    >
      <Icon name="panel-left" />
    </button>
    <Breadcrumbs />
    <button
      class="o-icon-button search"
      aria-keyshortcuts="Control+K Meta+K"
      :aria-label="say('Search pages', '搜索页面')"
      @click="$emit('search')"
    >
      <Icon name="search" :size="17" />
      <span>{{ say('Search pages', '搜索页面') }}</span>
      <kbd aria-hidden="true">{{ shortcut }}</kbd>
    </button>
    <PreferenceButtons />
    <Bell />
    <UserMenu :user />
  </header>
</template>

<style scoped>
header {
  display: flex;
  flex: none;
  align-items: center;
  gap: 4px;
  height: 52px;
  padding: 0 12px;
  border-bottom: 1px solid var(--orrery-border);
  background: var(--orrery-surface);
}

.search :is(span, kbd) {
  display: none;
}

@media (width >= 1000px) {
  .search {
    width: 230px;
    margin-right: 8px;
    padding: 0 10px;
    background: var(--orrery-fill);
  }

  .search :is(span, kbd) {
    display: block;
  }

  kbd {
    margin-left: auto;
    font: 12px var(--orrery-font);
  }
}
</style>
