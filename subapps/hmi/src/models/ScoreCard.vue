<script setup lang="ts">
import type { Scores } from '../api.ts';
import FactList from '../frame/FactList.vue';
import { formatNumber, formatShare, t } from '../words.ts';

defineProps<{ title: string; scores: Scores }>();
</script>

<template>
  <section class="orrery-card hmi-stack" :aria-label="title">
    <h3>{{ title }}</h3>
    <FactList
      :facts="[
        [t('Accuracy', '准确率'), formatShare(scores.accuracy)],
        [t('Precision of fails', '不合格精确率'), formatShare(scores.fails.precision)],
        [t('Recall of fails', '不合格召回率'), formatShare(scores.fails.recall)],
      ]"
    />
    <div class="hmi-scroll" tabindex="0" role="group" :aria-label="t('Confusion matrix', '混淆矩阵')">
      <table class="hmi-table">
        <thead>
          <tr>
            <th scope="col">{{ t('True ↓ Judged →', '真实 ↓ 判定 →') }}</th>
            <th v-for="label in scores.labels" :key="label" scope="col" class="count">{{ label }}</th>
            <th scope="col" class="hmi-number">{{ t('Precision', '精确率') }}</th>
            <th scope="col" class="hmi-number">{{ t('Recall', '召回率') }}</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="({ label, precision, recall }, actual) in scores.classes" :key="label">
            <th scope="row">{{ label }}</th>
            <td
              v-for="(count, judged) in scores.matrix[actual]"
              :key="judged"
              class="count"
              :class="judged === actual ? 'right' : count > 0 ? 'wrong' : 'hmi-muted'"
            >
              {{ formatNumber(count) }}
            </td>
            <td class="hmi-number">{{ formatShare(precision) }}</td>
            <td class="hmi-number">{{ formatShare(recall) }}</td>
          </tr>
        </tbody>
      </table>
    </div>
  </section>
</template>

<style scoped>
h3 {
  font-size: 15px;
}

.hmi-facts {
  grid-template-columns: repeat(3, 1fr);
}

.hmi-facts :deep(dd) {
  font-size: 22px;
  font-weight: 600;
}

.hmi-table .count {
  padding-inline: 8px;
  text-align: center;
}

.right {
  background: var(--orrery-fill);
  font-weight: 600;
}

.wrong {
  background: color-mix(in srgb, var(--orrery-warning) 14%, var(--orrery-surface));
}
</style>
