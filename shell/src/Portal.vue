<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue';
import { START_LOCATION } from 'vue-router';
import { begin, startError } from './account/account.ts';
import SignInPage from './account/SignInPage.vue';
import { say } from './preferences/language.ts';
import { router } from './routes/router.ts';
import { importFrame } from './start/later-parts.ts';
import StatusPanel from './status/StatusPanel.vue';

const place = computed(() => {
  const route = router.currentRoute.value;
  if (route === START_LOCATION) return 'nowhere';
  return route.name === 'sign-in' ? 'sign-in' : 'frame';
});

// The frame is most of the shell, and the sign-in page does without it.
const frame = shallowRef<typeof import('./frame/Frame.vue').default>();
const frameMissing = shallowRef(false);

async function loadFrame(): Promise<void> {
  try {
    frame.value = (await importFrame()).default;
  } catch {
    frameMissing.value = true;
  }
}
watch(place, (now) => now === 'frame' && loadFrame());

const retry = () => (frameMissing.value ? location.reload() : begin());
</script>

<template>
  <main v-if="startError || (frameMissing && place === 'frame')" class="whole">
    <StatusPanel
      icon="triangle-alert"
      role="alert"
      :title="say('The portal could not be loaded', '门户加载失败')"
      :text="startError"
    >
      <button class="o-button primary" @click="retry">{{ say('Retry', '重试') }}</button>
    </StatusPanel>
  </main>
  <SignInPage v-else-if="place === 'sign-in'" @submit="loadFrame" />
  <component :is="frame" v-else-if="place === 'frame' && frame" />
  <div v-else class="whole"><span class="o-spinner" role="progressbar" :aria-label="say('Loading', '加载中')" /></div>
</template>

<style scoped>
.whole {
  display: grid;
  height: 100%;
  place-items: center;
}
</style>
