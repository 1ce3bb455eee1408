<script setup lang="ts">
import { TablePage } from '@orrery/table-page/vue';
import { computed, defineAsyncComponent, shallowRef } from 'vue';
import { alarmList } from '../alarms/alarm-list.ts';
import AlarmMark from '../alarms/AlarmMark.vue';
import { ruleList } from '../alarms/rule-list.ts';
import { conditionOf } from '../alarms/states.ts';
import type { Alarm } from '../api.ts';
import { useSection } from '../frame/query.ts';
import SectionTabs from '../frame/SectionTabs.vue';
import { reloadEvery } from '../live/polling.ts';
import RepairLink from '../maintenance/RepairLink.vue';
import { say, t } from '../words.ts';

const AlarmHistory = defineAsyncComponent(() => import('../alarms/AlarmHistory.vue'));

const SECTIONS = { open: say('Open', '当前报警'), history: say('History', '历史'), rules: say('Rules', '规则') };
const section = useSection(SECTIONS);
const reloadOn = reloadEvery(1500);
const alarms = computed(() => ({ ...alarmList(section.value === 'history' ? 'history' : 'open'), reloadOn }));
const opened = shallowRef<Alarm>();
</script>

<template>
  <div class="hmi">
    <SectionTabs :sections="SECTIONS" :current="section" />
    <TablePage v-if="section === 'rules'" :config="ruleList" />
    <TablePage v-else :key="section" :config="alarms">
      <template #cell-name="{ row }">
        <div class="alarm">
          <AlarmMark :alarm="row" />
          <div>
            <button type="button" class="hmi-link" @click="opened = row">{{ row.name }}</button>
            <p class="hmi-muted">
              {{ conditionOf(row, row.value)
              }}{{ row.count > 1 ? t(` · raised ${row.count} times`, ` · 共 ${row.count} 次`) : '' }}
            </p>
          </div>
        </div>
      </template>
      <template #cell-stationName="{ row }"
        ><span class="hmi-unbroken">{{ row.stationName }}</span></template
      >
      <template #cell-repair="{ row }"><RepairLink :repair="row.repair" /></template>
    </TablePage>
    <AlarmHistory v-if="opened" :alarm="opened" @close="opened = undefined" />
  </div>
</template>

<style scoped>
.alarm {
  display: flex;
  align-items: center;
  gap: 12px;
  padding-block: 6px;

  button {
    min-height: 24px;
  }

  p {
    font-size: 13px;
    font-weight: 400;
  }
}
</style>
