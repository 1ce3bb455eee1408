<script setup lang="ts">
import { computed } from 'vue';
import type { Run } from '../api.ts';
import { formatNumber, formatShare, t } from '../words.ts';

const props = defineProps<{ run?: Run; most?: number }>();

const largest = computed(() => props.run?.defects[0]?.count ?? 1);
</script>

<template>
  <section class="orrery-card hmi-stack hmi-value">
    <h2 class="hmi-heading">{{ t('Defects by kind', '缺陷分类') }}</h2>
    <ul v-if="run?.defects.length" class="hmi-plain hmi-stack">
      <li v-for="{ label, count } in run.defects.slice(0, most)" :key="label ?? ''">
        <div class="hmi-row">
          <span class="hmi-grow">{{ label ?? t('Other', '其他') }}</span>
          <strong>{{ formatNumber(count) }}</strong>
          <span class="hmi-muted share">{{ formatShare(count / run.failed) }}</span>
        </div>
        <span class="hmi-meter" :style="{ '--share': count / largest }" />
      </li>
    </ul>
    <p v-else class="hmi-empty">{{ t('No defects', '没有缺陷') }}</p>
  </section>
</template>

<style scoped>
li {
  display: grid;
  gap: 6px;
  overflow-wrap: anywhere;
}

.share {
  width: 3.6em;
  text-align: end;
}
</style>
