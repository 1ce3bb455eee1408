<script setup lang="ts">
import type { RunCharts } from '../api.ts';
import TrendChart from '../charts/TrendChart.vue';
import { t } from '../words.ts';
import { rateSeries } from './series.ts';

defineProps<{ charts?: RunCharts }>();
</script>

<template>
  <TrendChart
    :title="t('Rate, in parts a minute', '速率趋势（件/分）')"
    :points="charts ? rateSeries(charts) : []"
    :step-ms="(charts?.stepSeconds ?? 1) * 1000"
    :include="[0]"
  />
</template>
