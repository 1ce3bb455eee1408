<script setup lang="ts">
import type { AppState, OpenPage } from '@orrery/sdk/contract';
import { computed, onBeforeUnmount, onMounted, useTemplateRef, watch } from 'vue';
import { activeTab, tabs, type Tab } from '../tabs/tabs.ts';
import { hostFor, portalStateFor } from './host.ts';
import { mountApp, type MountedApp } from './qiankun.ts';
import type { Release } from './release.ts';
import { changeRun, failRun } from './runs.ts';

const { release } = defineProps<{ release: Release }>();

function openPage(tab: Tab): OpenPage[] {
  const { run, page, href, params } = tab;
  if (tab.release !== release || (run?.status !== 'rendering' && run?.status !== 'ready')) return [];
  const node = page.node.path === page.pattern ? page.node : { ...page.node, path: page.pattern };
  const location = href.slice(page.base.length).replace(/^\/?/, '/');
  return [{ key: run.key, node, location, params, active: tab === activeTab.value }];
}

const state = computed<AppState>(() => ({ ...portalStateFor(release.app), pages: tabs.value.flatMap(openPage) }));
const container = useTemplateRef('container');
let app: MountedApp | undefined;

function onError(error: unknown): void {
  console.error(`[${release.app.name}]`, error);
  // qiankun will not touch a broken app again, so Retry must take a new copy.
  for (const { key } of state.value.pages) failRun(key, 'unloadable', error);
}

function noteTyping(): void {
  const run = activeTab.value?.run;
  if (run && !run.edited) changeRun(run.key, { edited: true });
}

onMounted(() => {
  if (!container.value) return;
  app = mountApp(release, {
    container: container.value,
    host: hostFor(release.app),
    state: () => state.value,
    onError,
  });
});
watch(state, () => app?.update());
onBeforeUnmount(() => app?.unmount());
</script>

<template>
  <div
    ref="container"
    class="app"
    :data-app="release.app.name"
    :data-version="release.app.version"
    :hidden="!state.pages.some(({ active }) => active)"
    @input.capture="noteTyping"
  />
</template>

<style scoped>
.app {
  position: absolute;
  inset: 0;
  isolation: isolate;
}
</style>
