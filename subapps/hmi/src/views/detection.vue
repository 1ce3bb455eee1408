<script setup lang="ts">
import { formatTime } from '@orrery/sdk';
import { usePage } from '@orrery/sdk/vue';
import { computed, ref, watch } from 'vue';
import type { Station } from '../api.ts';
import CommandBar from '../detection/CommandBar.vue';
import LatestResults from '../detection/LatestResults.vue';
import StationPicker from '../detection/StationPicker.vue';
import { useQuery } from '../frame/query.ts';
import { codes } from '../generated/codes.ts';
import PlantStatus from '../live/PlantStatus.vue';
import { usePlant } from '../live/use-plant.ts';
import DefectBars from '../runs/DefectBars.vue';
import RateTrend from '../runs/RateTrend.vue';
import RunFigures from '../runs/RunFigures.vue';
import YieldTrend from '../runs/YieldTrend.vue';
import StateMark from '../stations/StateMark.vue';
import StationNotices from '../stations/StationNotices.vue';
import { formatDuration, formatModel, t } from '../words.ts';

const page = usePage();
const asked = useQuery('station');

// Once a station shows, only the operator changes it: the buttons must not slide onto another machine.
const kept = ref<string>();
const keyAmong = (stations: Station[]) =>
  asked.value ?? kept.value ?? (stations.find(({ online }) => online) ?? stations[0])?.key;
const plant = usePlant((stations) => [keyAmong(stations) ?? []].flat());
const station = computed(() => plant.stations?.find(({ key }) => key === keyAmong(plant.stations ?? [])));
watch(station, (shown) => (kept.value = shown?.key ?? kept.value));

const staleness = computed(() => station.value && plant.stalenessOf(station.value));
const run = computed(() => station.value?.run);
const charts = computed(() => plant.chartsOf(station.value));

const runLine = computed(() => {
  if (!run.value) return t('No run yet', '尚无运行');
  const { batch, model, startedAt, endedAt } = run.value;
  const time = endedAt
    ? t(`Last run, ended ${formatTime(endedAt)}`, `上次运行，结束于 ${formatTime(endedAt)}`)
    : formatDuration(plant.feed.now - Date.parse(startedAt));
  return [time, batch, model && formatModel(model)].filter(Boolean).join(' · ');
});
</script>

<template>
  <div class="hmi">
    <PlantStatus v-if="!plant.stations?.length" :plant="plant" />
    <StationPicker v-else :plant="plant" :current="station?.key" />

    <template v-if="station">
      <section class="orrery-card hmi-stack" :aria-label="station.name">
        <header class="hmi-row">
          <h1 class="hmi-title">{{ station.name }}</h1>
          <StateMark :station="station" role="status" :aria-label="t('State', '状态')" />
          <span class="hmi-muted run">{{ runLine }}</span>
          <a v-if="run && page.can(codes.runs)" class="hmi-link" :href="page.href(`/runs?run=${run.id}`)">
            {{ t('Report', '报告') }}
          </a>
        </header>
        <p v-if="station.description" class="hmi-muted description">{{ station.description }}</p>
        <CommandBar :key="station.key" :plant="plant" :station="station" />
        <!-- Below the buttons, so that an alarm never moves one from under a finger. -->
        <StationNotices :station="station" :staleness="staleness" />
      </section>

      <div class="hmi" :class="{ 'hmi-stale': staleness?.ageMs !== undefined }">
        <RunFigures :run="run" />
        <div class="hmi-columns">
          <YieldTrend :charts="charts" />
          <RateTrend :charts="charts" />
          <DefectBars :run="run" />
          <LatestResults :results="charts?.latest" />
        </div>
      </div>
    </template>
    <p v-else-if="plant.stations?.length" class="orrery-card hmi-empty" role="status">
      {{ t('This station does not exist. Pick another.', '该工位不存在，请选择其他工位。') }}
    </p>
  </div>
</template>

<style scoped>
.run {
  flex: 1 1 200px;
  text-align: end;
  overflow-wrap: anywhere;
}

.description {
  margin-top: -10px;
  overflow: hidden;
  font-size: 13px;
  text-overflow: ellipsis;
  white-space: nowrap;
}

@media (width < 720px) {
  .run {
    text-align: start;
  }
}
</style>
