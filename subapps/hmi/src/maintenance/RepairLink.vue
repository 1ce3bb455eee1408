<script setup lang="ts">
import { localize } from '@orrery/sdk';
import type { Repair } from '../api.ts';
import { NOTHING, say } from '../words.ts';

defineProps<{ repair?: Repair }>();

const STATUSES: Record<string, Record<string, string>> = {
  waiting: say('Waiting to be opened', '等待创建'),
  open: say('Open', '处理中'),
  completed: say('Completed', '已完成'),
  rejected: say('Rejected', '已驳回'),
  withdrawn: say('Withdrawn', '已撤回'),
  terminated: say('Terminated', '已终止'),
};
</script>

<template>
  <div v-if="repair">
    <a v-if="repair.orderId" class="hmi-link" :href="`/work-orders/order/${encodeURIComponent(repair.orderId)}`">
      {{ repair.number }}
    </a>
    {{ localize(STATUSES[repair.status] ?? repair.status) }}
    <p v-if="repair.fault" class="hmi-warning">{{ repair.fault }}</p>
  </div>
  <span v-else class="hmi-muted">{{ NOTHING }}</span>
</template>

<style scoped>
a {
  margin-right: 4px;
  text-decoration: underline;
  text-underline-offset: 3px;
  white-space: nowrap;
}

p {
  max-width: 280px;
  font-size: 13px;
}
</style>
