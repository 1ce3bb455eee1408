<script setup lang="ts">
import type { RunCharts } from '../api.ts';
import TrendChart from '../charts/TrendChart.vue';
import { t } from '../words.ts';
import { YIELD_PARTS, yieldSeries } from './series.ts';

defineProps<{ charts?: RunCharts }>();
</script>

<template>
  <TrendChart
    :title="t(`Yield, over ${YIELD_PARTS} parts or more`, `良率趋势（每点至少 ${YIELD_PARTS} 件）`)"
    :points="charts ? yieldSeries(charts) : []"
    :step-ms="(charts?.stepSeconds ?? 1) * 5000"
    :include="[90, 100]"
    unit="%"
  />
</template>
