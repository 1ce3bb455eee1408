<script setup lang="ts">
import { computed } from 'vue';
import { formatDuration, t } from '../words.ts';
import type { Staleness } from './staleness.ts';

const props = defineProps<{ staleness: Staleness }>();

const cause = computed(() => {
  if (props.staleness.cause === 'panel') return t('This panel has lost its connection.', '本面板的连接已中断。');
  if (props.staleness.ageMs === undefined) return t('The station has never connected.', '该工位从未连接。');
  return props.staleness.cause === 'offline'
    ? t('The station is offline.', '工位已离线。')
    : t('The station has gone silent.', '工位没有响应。');
});
const age = computed(() => (props.staleness.ageMs === undefined ? '' : formatDuration(props.staleness.ageMs)));
</script>

<template>
  <p class="hmi-notice" data-tone="warning">
    <!-- The age is outside the alert, or a screen reader would read it out every second. -->
    <strong role="alert">{{ cause }}</strong>
    <span v-if="age">{{ t(`Stale: these values are ${age} old.`, `数据已过时：以下为 ${age}前的数值。`) }}</span>
  </p>
</template>
