<script setup lang="ts">
import { localize } from '@orrery/sdk';
import type { Result } from '../api.ts';
import { VERDICTS } from '../runs/words.ts';
import { formatClock, formatNumber, NOTHING, t } from '../words.ts';

defineProps<{ results?: Result[] }>();
</script>

<template>
  <section class="orrery-card hmi-stack hmi-value">
    <h2 class="hmi-heading">{{ t('Latest results', '最新结果') }}</h2>
    <table v-if="results?.length" class="hmi-table" :aria-label="t('Latest results', '最新结果')">
      <thead>
        <tr>
          <th>{{ t('Part', '零件') }}</th>
          <th class="hmi-wide-only">{{ t('Time', '时间') }}</th>
          <th>{{ t('Verdict', '判定') }}</th>
          <th>{{ t('Label', '类别') }}</th>
          <th class="hmi-number">{{ t('Score', '得分') }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ seq, part, at, verdict, label, score } in results.slice(0, 8)" :key="seq" :class="verdict">
          <td>{{ part ?? formatNumber(seq) }}</td>
          <td class="hmi-wide-only">{{ formatClock(at) }}</td>
          <td>{{ localize(VERDICTS[verdict]) }}</td>
          <td>{{ label ?? NOTHING }}</td>
          <td class="hmi-number">{{ score?.toFixed(2) ?? NOTHING }}</td>
        </tr>
      </tbody>
    </table>
    <p v-else class="hmi-empty">{{ t('No results yet', '暂无结果') }}</p>
  </section>
</template>

<style scoped>
table {
  table-layout: fixed;
}

.fail {
  color: var(--orrery-danger);
  font-weight: 600;
}
</style>
