<script setup lang="ts">
import { computed } from 'vue';
import { say } from '../preferences/language.ts';
import StatusPanel from '../status/StatusPanel.vue';
import { activeTab, tabs } from '../tabs/tabs.ts';
import AppContainer from './AppContainer.vue';
import { giveUpOnHangingCanaries } from './canary-deadline.ts';
import type { Release } from './release.ts';
import { restartPage } from './runs.ts';

// A copy is mounted once its code is here, and for as long as any tab is on it. Containers keep their order, because
// moving an element resets what is scrolled inside it.
const mounted = computed<Release[]>((before = []) => {
  const kept = before.filter((copy) => tabs.value.some(({ release }) => release === copy));
  const loaded = tabs.value.flatMap(({ run, release }) => (release && run?.status === 'rendering' ? release : []));
  return [...new Set([...kept, ...loaded])];
});

const run = computed(() => activeTab.value?.run);

giveUpOnHangingCanaries();
</script>

<template>
  <AppContainer v-for="release in mounted" :key="release.base" :release />
  <StatusPanel
    v-if="activeTab && run?.error"
    icon="triangle-alert"
    role="alert"
    :title="
      run.status === 'failed'
        ? say('This page ran into an error', '此页面出错了')
        : say('This page could not be loaded', '此页面加载失败')
    "
    :text="run.error"
  >
    <button class="o-button primary" @click="restartPage(activeTab)">{{ say('Retry', '重试') }}</button>
  </StatusPanel>
  <div v-else-if="run && run.status !== 'ready'" class="waiting"><span class="o-spinner" /></div>
</template>

<style scoped>
.waiting {
  display: grid;
  height: 100%;
  place-items: center;
}
</style>
