<script setup lang="ts">
import { computed, useTemplateRef, watch } from 'vue';
import { restartPage } from '../apps/runs.ts';
import Dropdown from '../controls/Dropdown.vue';
import Icon from '../icons/Icon.vue';
import { say } from '../preferences/language.ts';
import { router } from '../routes/router.ts';
import { activeTab, closeTabs, tabs, titleOf, type Tab } from './tabs.ts';

const strip = useTemplateRef('strip');
const atHome = computed(() => router.currentRoute.value.name === 'home');
const others = computed(() => tabs.value.filter((tab) => tab !== activeTab.value));
const front = () => strip.value?.querySelector<HTMLElement>('[aria-current]');

watch([activeTab, strip], () => front()?.parentElement?.scrollIntoView({ block: 'nearest', inline: 'nearest' }), {
  flush: 'post',
});

async function close(tab: Tab): Promise<void> {
  await closeTabs([tab]);
  // The focused button has gone, and the keyboard should not be sent back to the top of the document.
  front()?.focus();
}

function scrollSideways(event: WheelEvent): void {
  strip.value?.scrollBy(event.deltaY, 0);
}
</script>

<template>
  <nav class="tabs" :aria-label="say('Open pages', '已打开的页面')">
    <ul ref="strip" class="o-list" @wheel.passive="scrollSideways">
      <li :class="{ active: atHome }">
        <a href="/" :aria-current="atHome ? 'page' : undefined"
          ><Icon name="house" :size="15" />{{ say('Home', '首页') }}</a
        >
      </li>
      <li v-for="tab in tabs" :key="tab.id" :class="{ active: tab === activeTab }">
        <a
          :href="tab.href"
          :title="titleOf(tab)"
          :aria-current="tab === activeTab ? 'page' : undefined"
          @auxclick.middle.prevent="close(tab)"
          @keydown.delete="close(tab)"
        >
          <Icon :name="tab.page.node.icon" :size="15" />
          <span class="o-clip">{{ titleOf(tab) }}</span>
        </a>
        <button
          class="o-icon-button"
          :aria-label="say(`Close ${titleOf(tab)}`, `关闭${titleOf(tab)}`)"
          @click="close(tab)"
        >
          <Icon name="x" :size="13" />
        </button>
      </li>
    </ul>
    <button
      class="o-icon-button"
      :disabled="!activeTab"
      :aria-label="say('Refresh this page', '刷新此页面')"
      :title="say('Refresh this page', '刷新此页面')"
      @click="activeTab && restartPage(activeTab)"
    >
      <Icon name="refresh-cw" :size="16" />
    </button>
    <Dropdown class="o-icon-button" :width="180" :aria-label="say('Tab actions', '标签页操作')">
      <template #trigger><Icon name="ellipsis" /></template>
      <button class="o-option" :disabled="!activeTab" @click="activeTab && close(activeTab)">
        {{ say('Close', '关闭') }}
      </button>
      <button class="o-option" :disabled="others.length === 0" @click="closeTabs(others)">
        {{ say('Close others', '关闭其他') }}
      </button>
      <button class="o-option" :disabled="tabs.length === 0" @click="closeTabs(tabs)">
        {{ say('Close all', '全部关闭') }}
      </button>
    </Dropdown>
  </nav>
</template>

<style scoped>
.tabs {
  display: flex;
  align-items: center;
  padding: 0 12px;
  background: var(--orrery-surface);
  box-shadow: inset 0 -1px var(--orrery-border);
}

ul {
  display: flex;
  flex: 1;
  overflow-x: auto;
  scrollbar-width: none;
}

li {
  display: flex;
  flex: none;
  align-items: center;
  height: 38px;
  color: var(--orrery-text-muted);
  font-size: 13px;
}

li:hover {
  color: var(--orrery-text);
}

li.active {
  box-shadow: inset 0 -2px var(--orrery-primary);
  color: var(--orrery-primary);
}

a {
  display: flex;
  align-items: center;
  gap: 7px;
  max-width: 220px;
  height: 100%;
  padding: 0 12px 0 10px;
  outline-offset: -3px;
  color: inherit;
  text-decoration: none;
}

a:not(:last-child) {
  padding-right: 2px;
}

li button {
  min-width: 24px;
  height: 24px;
  margin-right: 4px;
}
</style>
