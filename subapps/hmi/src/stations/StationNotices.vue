<script setup lang="ts">
import { formatTime, localize, notify } from '@orrery/sdk';
import { usePage } from '@orrery/sdk/vue';
import AlarmMark from '../alarms/AlarmMark.vue';
import { ALARM_STATES, pressingAlarms } from '../alarms/states.ts';
import { api, type Station } from '../api.ts';
import { codes } from '../generated/codes.ts';
import StaleNotice from '../live/StaleNotice.vue';
import type { Staleness } from '../live/staleness.ts';
import { formatRecent, t } from '../words.ts';

defineProps<{ station: Station; staleness?: Staleness }>();
const page = usePage();

const acknowledge = (id: string) =>
  api.post('/api/hmi/alarms/{id}/acknowledge', { params: { path: { id } }, body: {} }).catch(notify.error);
</script>

<template>
  <StaleNotice v-if="staleness" :staleness="staleness" />
  <p v-if="station.lockOut" class="hmi-notice" data-tone="warning">
    <strong>{{ t(`Locked out by ${station.lockOut.by.name}`, `已被 ${station.lockOut.by.name} 锁定`) }}</strong>
    <span class="hmi-grow">{{ station.lockOut.reason }}</span>
    <span>{{ formatTime(station.lockOut.at) }}</span>
  </p>
  <p
    v-for="alarm in pressingAlarms(station)"
    :key="alarm.id"
    class="hmi-notice"
    :data-tone="alarm.state !== 'active' ? undefined : alarm.priority === 'high' ? 'danger' : 'warning'"
  >
    <AlarmMark :alarm="alarm" />
    <strong :role="alarm.state === 'active' ? 'alert' : undefined">{{ alarm.name }}</strong>
    <span class="when">{{ formatRecent(alarm.raisedAt) }} · {{ localize(ALARM_STATES[alarm.state]) }}</span>
    <a v-if="page.can(codes.alarms)" class="hmi-link" :href="page.href(`/alarms?station=${station.key}`)">
      {{ t('Open alarms', '查看报警') }}
    </a>
    <button
      v-if="alarm.state !== 'acknowledged' && page.can(codes.alarmsAcknowledge)"
      type="button"
      @click="acknowledge(alarm.id)"
    >
      {{ t('Acknowledge', '确认') }}
    </button>
  </p>
  <p v-if="station.notice && station.online" class="hmi-notice">
    <strong>{{ t('The station says', '工位消息') }}</strong>
    {{ station.notice }}
  </p>
</template>

<style scoped>
.when {
  flex: 1 1 auto;
}

button {
  height: 44px;
  margin: -5px -9px -5px 6px;
  padding: 0 18px;
  border: 1px solid var(--orrery-border-strong);
  border-radius: var(--orrery-radius);
  background: var(--orrery-surface);
  color: inherit;
  font: inherit;
  font-weight: 600;
  cursor: pointer;
}
</style>
