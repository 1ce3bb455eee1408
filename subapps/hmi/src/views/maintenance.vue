<script setup lang="ts">
import { localize } from '@orrery/sdk';
import { TablePage } from '@orrery/table-page/vue';
import { useSection } from '../frame/query.ts';
import SectionTabs from '../frame/SectionTabs.vue';
import { reloadEvery } from '../live/polling.ts';
import { lockList, logList, repairList } from '../maintenance/lists.ts';
import { planList, UNITS } from '../maintenance/plan-list.ts';
import RepairLink from '../maintenance/RepairLink.vue';
import StateMark from '../stations/StateMark.vue';
import { formatNumber, say, t } from '../words.ts';

const SECTIONS = {
  plans: say('Plans', '计划'),
  locks: say('Lock-outs', '锁定'),
  repairs: say('Repair orders', '维修工单'),
  log: say('Log', '日志'),
};
const section = useSection(SECTIONS);
const reloadOn = reloadEvery(3000);
</script>

<template>
  <div class="hmi">
    <SectionTabs :sections="SECTIONS" :current="section" />
    <TablePage v-if="section === 'plans'" :config="{ ...planList, reloadOn }">
      <template #cell-share="{ row }">
        <div class="progress" :class="{ due: row.due }">
          <span>
            <strong v-if="row.due" class="hmi-warning">{{ t('Due', '已到期') }} · </strong>
            {{ formatNumber(row.used, 1) }} / {{ formatNumber(row.every, 2) }} {{ localize(UNITS[row.basis]) }}
          </span>
          <span class="hmi-meter" :style="{ '--share': row.share }" />
        </div>
      </template>
      <template #cell-repair="{ row }"><RepairLink :repair="row.repair" /></template>
    </TablePage>
    <TablePage v-else-if="section === 'locks'" :config="{ ...lockList, reloadOn }">
      <template #cell-state="{ row }"><StateMark :station="row" /></template>
    </TablePage>
    <TablePage v-else-if="section === 'repairs'" :config="{ ...repairList, reloadOn }">
      <template #cell-repair="{ row }"><RepairLink :repair="row.repair" /></template>
    </TablePage>
    <TablePage v-else :config="{ ...logList, reloadOn }">
      <template #cell-repair="{ row }"><RepairLink :repair="row.repair" /></template>
    </TablePage>
  </div>
</template>

<style scoped>
.progress {
  display: grid;
  gap: 4px;
}

.due {
  --tone: var(--orrery-warning);
}
</style>
