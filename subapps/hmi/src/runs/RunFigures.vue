<script setup lang="ts">
import { computed } from 'vue';
import type { Run } from '../api.ts';
import { formatNumber, formatShare, t } from '../words.ts';

const props = defineProps<{ run?: Run }>();

const figures = computed(() => [
  { name: t('Inspected', '已检测'), value: formatNumber(props.run?.inspected) },
  { name: t('Failed', '不合格'), value: formatNumber(props.run?.failed) },
  { name: t('Yield', '良率'), value: formatShare(props.run?.yield) },
  {
    name: props.run?.endedAt ? t('Mean parts a minute', '平均速率（件/分）') : t('Parts a minute', '速率（件/分）'),
    value: formatNumber(props.run?.rate),
  },
]);
</script>

<template>
  <div class="figures">
    <div v-for="{ name, value } in figures" :key="name" class="orrery-card hmi-value" role="group" :aria-label="name">
      <p class="hmi-heading">{{ name }}</p>
      <p class="figure">{{ value }}</p>
    </div>
  </div>
</template>

<style scoped>
.figures {
  display: grid;
  grid-template-columns: repeat(4, minmax(0, 1fr));
  gap: 16px;
}

.orrery-card {
  padding-block: 14px;
}

.figure {
  font-size: clamp(24px, 2.6vw, 36px);
  font-weight: 600;
  line-height: 1.25;
}

@media (width < 720px) {
  .figures {
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: 12px;
  }
}
</style>
