<script setup lang="ts">
import { localize } from '@orrery/sdk';
import { ElRadioButton, ElRadioGroup } from 'element-plus';
import { ref } from 'vue';
import { api } from '../api.ts';
import TrendChart from '../charts/TrendChart.vue';
import { usePolled } from '../live/polling.ts';
import { say, t } from '../words.ts';

const props = defineProps<{ station: string }>();

const PERIODS = [
  { minutes: 15, label: say('15 min', '15 分钟') },
  { minutes: 120, label: say('2 h', '2 小时') },
  { minutes: 1440, label: say('24 h', '24 小时') },
  { minutes: 10_080, label: say('7 days', '7 天') },
];
const period = ref(15);

const { value: trends, error } = usePolled(
  () => ({ key: props.station, minutes: period.value }),
  ({ key, minutes }) => api.get('/api/hmi/stations/{key}/telemetry', { params: { path: { key }, query: { minutes } } }),
  10_000,
);
</script>

<template>
  <div class="hmi-row">
    <h2 class="hmi-heading hmi-grow">{{ t('Telemetry', '遥测') }}</h2>
    <ElRadioGroup v-model="period" :aria-label="t('Period', '时间范围')">
      <ElRadioButton v-for="{ minutes, label } in PERIODS" :key="minutes" :value="minutes">{{
        localize(label)
      }}</ElRadioButton>
    </ElRadioGroup>
  </div>
  <p v-if="error" class="hmi-notice" data-tone="danger" role="alert">{{ error.message }}</p>
  <div v-if="trends?.series.length" class="hmi-columns">
    <TrendChart
      v-for="{ name, points } in trends.series"
      :key="name"
      :title="name"
      :points="points.map(({ at, value }) => ({ at: Date.parse(at), value }))"
      :step-ms="trends.stepSeconds * 1000"
      :period="[Date.parse(trends.from), Date.parse(trends.to)]"
    />
  </div>
  <p v-else-if="!error" class="orrery-card hmi-empty">
    {{
      trends ? t('The station sent no telemetry in this period.', '该时段内没有遥测数据。') : t('Loading…', '加载中…')
    }}
  </p>
</template>
