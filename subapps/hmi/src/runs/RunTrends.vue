<script setup lang="ts">
import { computed } from 'vue';
import type { RunCharts } from '../api.ts';
import TrendChart from '../charts/TrendChart.vue';
import { t } from '../words.ts';
import { rateSeries, YIELD_PARTS, yieldSeries } from './series.ts';

const props = defineProps<{ charts?: RunCharts }>();

const stepMs = computed(() => (props.charts?.stepSeconds ?? 1) * 1000);
const yields = computed(() => (props.charts ? yieldSeries(props.charts) : []));
const rates = computed(() => (props.charts ? rateSeries(props.charts) : []));
</script>

<template>
  <TrendChart
    :title="t(`Yield, over ${YIELD_PARTS} parts or more`, `良率趋势（每点至少 ${YIELD_PARTS} 件）`)"
    :points="yields"
    :step-ms="stepMs * 5"
    :include="[90, 100]"
    unit="%"
  />
  <TrendChart
    :title="t('Rate, in parts a minute', '速率趋势（件/分）')"
    :points="rates"
    :step-ms="stepMs"
    :include="[0]"
  />
</template>
