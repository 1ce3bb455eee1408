<script setup lang="ts">
import { localize } from '@orrery/sdk';
import { ElDialog } from 'element-plus';
import type { Alarm } from '../api.ts';
import { formatDuration, formatInstant, say, t } from '../words.ts';
import { conditionOf } from './states.ts';

const props = defineProps<{ alarm: Alarm }>();
defineEmits<{ close: [] }>();

const EVENTS = {
  raised: say('Raised', '触发'),
  cleared: say('Cleared', '恢复'),
  acknowledged: say('Acknowledged', '确认'),
  shelved: say('Shelved', '搁置'),
  unshelved: say('Unshelved', '取消搁置'),
  'repair-ordered': say('Repair ordered', '报修'),
};

function detailOf({ event, value = 0, by, comment }: Alarm['history'][number]): string {
  if (event === 'raised') return conditionOf(props.alarm, value);
  return [by?.name, event === 'shelved' && formatDuration(value * 60_000), comment].filter(Boolean).join(' · ');
}
</script>

<template>
  <ElDialog model-value :title="`${alarm.name} · ${alarm.stationName}`" width="620" @closed="$emit('close')">
    <table class="hmi-table">
      <thead>
        <tr>
          <th>{{ t('Time', '时间') }}</th>
          <th>{{ t('Event', '事件') }}</th>
          <th>{{ t('Detail', '详情') }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(entry, index) in alarm.history" :key="index">
          <td>{{ formatInstant(entry.at) }}</td>
          <td>{{ localize(EVENTS[entry.event]) }}</td>
          <td>{{ detailOf(entry) }}</td>
        </tr>
      </tbody>
    </table>
  </ElDialog>
</template>
