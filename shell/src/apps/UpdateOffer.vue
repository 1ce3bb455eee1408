<script setup lang="ts">
import { computed, reactive } from 'vue';
import Icon from '../icons/Icon.vue';
import { localize, say } from '../preferences/language.ts';
import { activeTab } from '../tabs/tabs.ts';
import { isOutdated, updateApp } from './runs.ts';

const putOff = reactive(new Set<string>());

const offer = computed(() => {
  const tab = activeTab.value;
  const app = tab?.page.app;
  if (!tab || !app || !isOutdated(tab) || putOff.has(app.base)) return undefined;
  return { app, title: localize(tab.page.above[0]?.node.title ?? app.name), edited: tab.run?.edited };
});
</script>

<template>
  <div v-if="offer" class="offer" role="status">
    <Icon name="info" />
    <span>
      {{ say(`A new version of ${offer.title} is available.`, `${offer.title}有新版本可用。`) }}
      <template v-if="offer.edited">
        {{
          say(
            'This page keeps what you typed: finish here, then refresh it.',
            '此页面会保留已填写的内容，完成后刷新即可。',
          )
        }}
      </template>
    </span>
    <button v-if="!offer.edited" class="o-button primary" @click="updateApp(offer.app.name)">
      {{ say('Update', '更新') }}
    </button>
    <button class="o-button" @click="putOff.add(offer.app.base)">{{ say('Later', '稍后') }}</button>
  </div>
</template>

<style scoped>
.offer {
  display: flex;
  align-items: center;
  gap: 10px;
  padding: 6px 12px 6px 20px;
  border-bottom: 1px solid var(--orrery-border);
  background: color-mix(in srgb, var(--orrery-primary) 10%, var(--orrery-surface));
}

span {
  flex: 1;
}

.o-button {
  min-height: 28px;
}
</style>
