<script setup lang="ts">
import { localize as t } from '@orrery/sdk';
import { say } from '@orrery/table-page';
import { api } from '../api.ts';
import { useAnswer } from '../records/answer.ts';

const NAMED_CODES = 8;

const { roleKey, access } = defineProps<{ roleKey: string; access: { grants: string[]; routes: string[] } }>();

const impact = useAnswer(
  () => access,
  (body, signal) => api.post('/api/admin/roles/{key}/impact', { params: { path: { key: roleKey } }, body, signal }),
);

function listed(names: string[], total = names.length): string {
  const rest = total - names.length;
  return names.join(', ') + (rest > 0 ? t(say(` and ${rest} more`, ` 等 ${total} 项`)) : '');
}
</script>

<template>
  <div class="impact" role="status" tabindex="0" :aria-busy="impact.loading">
    <template v-if="impact.error">{{ impact.error }}</template>
    <template v-else-if="!impact.answer?.groups.length">
      {{ t(say("Saving changes nobody's access.", '保存后没有人的权限会变化。')) }}
    </template>
    <div v-for="({ people, total, gains, loses }, index) in impact.answer?.groups" :key="index">
      <b>{{
        listed(
          people.map(({ name }) => name),
          total,
        )
      }}</b>
      <div v-if="gains.length > 0">
        <span class="gains">{{ t(say('Gains', '获得')) }}</span> {{ listed(gains.slice(0, NAMED_CODES), gains.length) }}
      </div>
      <div v-if="loses.length > 0">
        <span class="loses">{{ t(say('Loses', '失去')) }}</span> {{ listed(loses.slice(0, NAMED_CODES), loses.length) }}
      </div>
    </div>
  </div>
</template>

<style scoped>
.impact {
  flex: 1 1 96px;
  min-height: 96px;
  contain: size;
  padding: 8px 12px;
  overflow: auto;
  border: 1px solid var(--orrery-border);
  border-radius: var(--orrery-radius);
  font-size: 13px;
  overflow-wrap: anywhere;
}

.gains {
  color: var(--orrery-success);
}

.loses {
  color: var(--orrery-danger);
}

.impact > div + div {
  margin-top: 12px;
}
</style>
