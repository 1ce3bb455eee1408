<script setup lang="ts">
import { usePage } from '@orrery/sdk/vue';
import { codes } from '../generated/codes.ts';
import { t } from '../words.ts';
import type { Plant } from './use-plant.ts';

defineProps<{ plant: Plant }>();
const page = usePage();
</script>

<template>
  <div class="orrery-card hmi-empty">
    <p v-if="plant.stations" role="status">
      {{ t('There are no stations yet.', '还没有工位。') }}
      <a v-if="page.can(codes.equipmentCreate)" class="hmi-link" :href="page.href('/equipment')">
        {{ t('Add one under Equipment', '前往“设备信息”添加') }}
      </a>
    </p>
    <p v-else-if="plant.unreachable" role="alert">
      {{ t('The HMI service cannot be reached. Trying again…', '无法连接检测服务，正在重试…') }}
    </p>
    <p v-else role="status">{{ t('Connecting…', '正在连接…') }}</p>
  </div>
</template>
