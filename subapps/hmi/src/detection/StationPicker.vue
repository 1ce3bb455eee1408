<script setup lang="ts">
import { usePage } from '@orrery/sdk/vue';
import AlarmMark from '../alarms/AlarmMark.vue';
import { pressingAlarms } from '../alarms/states.ts';
import type { Plant } from '../live/use-plant.ts';
import StateMark from '../stations/StateMark.vue';
import { t } from '../words.ts';

defineProps<{ plant: Plant; current?: string }>();
const page = usePage();
</script>

<template>
  <nav :aria-label="t('Stations', '工位')" :class="{ 'hmi-stale': plant.isDown }">
    <a
      v-for="station in plant.stations"
      :key="station.key"
      class="hmi-value"
      :href="page.href(`${page.path}?station=${station.key}`)"
      :aria-current="station.key === current || undefined"
    >
      <AlarmMark v-for="alarm in pressingAlarms(station).slice(0, 1)" :key="alarm.id" :alarm="alarm" />
      <strong>{{ station.name }}</strong>
      <StateMark :station="station" />
    </a>
  </nav>
</template>

<style scoped>
nav {
  display: flex;
  flex-wrap: wrap;
  gap: 8px;
  max-height: 150px;
  overflow: auto;
}

a {
  box-sizing: border-box;
  display: flex;
  align-items: center;
  gap: 10px;
  max-width: 100%;
  min-height: 52px;
  padding: 0 14px;
  border: 1px solid var(--orrery-border);
  border-radius: var(--orrery-radius-large);
  background-color: var(--orrery-surface);
  color: inherit;
  text-decoration: none;
  outline-offset: -3px;
}

a:hover {
  border-color: var(--orrery-border-strong);
}

a[aria-current] {
  border-color: var(--orrery-text);
  box-shadow: inset 0 0 0 1px var(--orrery-text);
}

strong {
  overflow: hidden;
  font-weight: 600;
  text-overflow: ellipsis;
  white-space: nowrap;
}

@media (width < 720px) {
  nav {
    flex-wrap: nowrap;
  }

  a {
    flex: none;
  }
}
</style>
