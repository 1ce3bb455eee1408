<script setup lang="ts">
import { computed, defineAsyncComponent } from 'vue';
import { pressingAlarms } from '../alarms/states.ts';
import PlantStatus from '../live/PlantStatus.vue';
import StaleNotice from '../live/StaleNotice.vue';
import { usePlant } from '../live/use-plant.ts';
import WallTile from '../stations/WallTile.vue';
import { formatClock, t } from '../words.ts';

const YieldTrend = defineAsyncComponent(() => import('../runs/YieldTrend.vue'));
const DefectBars = defineAsyncComponent(() => import('../runs/DefectBars.vue'));

/** So few tiles stand in one row, and have room for charts. */
const FEW = 3;

const plant = usePlant((all) => (all.length <= FEW ? all.map(({ key }) => key) : []));
const stations = computed(() => plant.stations ?? []);
const columns = computed(() => {
  const { length } = stations.value;
  return length <= FEW ? length : Math.ceil(Math.sqrt(length * 1.5));
});

const summary = computed(() => {
  const running = stations.value.filter(({ online, state }) => online && state === 'running').length;
  const alarms = stations.value.flatMap(pressingAlarms).length;
  const all = stations.value.length;
  return t(`${running} of ${all} running · Alarms: ${alarms}`, `${running}/${all} 运行中 · 报警 ${alarms}`);
});
</script>

<template>
  <div class="hmi wall">
    <PlantStatus v-if="stations.length === 0" :plant="plant" />
    <template v-else>
      <header class="hmi-row">
        <h1 class="hmi-title">{{ t('Inspection stations', '检测工位') }}</h1>
        <time class="hmi-title hmi-muted">{{ formatClock(plant.feed.now) }}</time>
        <span class="hmi-muted">{{ summary }}</span>
      </header>
      <StaleNotice v-if="plant.isDown" :staleness="{ cause: 'panel', ageMs: plant.feed.now - plant.feed.messageAt }" />
      <ul class="hmi-plain" :style="{ '--columns': columns }">
        <WallTile
          v-for="station in stations"
          :key="station.key"
          :station="station"
          :staleness="plant.stalenessOf(station)"
        >
          <div v-if="stations.length <= FEW" class="charts">
            <YieldTrend :charts="plant.chartsOf(station)" />
            <DefectBars :run="station.run" :most="3" />
          </div>
        </WallTile>
      </ul>
    </template>
  </div>
</template>

<style scoped>
.wall {
  display: flex;
  flex-direction: column;
  min-height: 100%;
}

header {
  align-items: baseline;
  gap: 4px 20px;
  font-size: 16px;
}

ul {
  display: grid;
  flex: 1;
  grid-template-columns: repeat(var(--columns), minmax(0, 1fr));
  grid-auto-rows: minmax(min-content, 1fr);
  gap: clamp(6px, 3vw / var(--columns), 16px);
  max-height: 100%;
}

.charts {
  flex: 1;
  margin-top: 16px;
  display: grid;
  align-content: start;
  gap: 24px;
  font-size: 15px;
}

.charts > .orrery-card {
  padding: 0;
  border: 0;
  background: none;
}

@media (width < 900px) {
  ul {
    --columns: 1 !important;
    flex: none;
    grid-template-columns: repeat(auto-fill, minmax(260px, 1fr));
  }
}
</style>
