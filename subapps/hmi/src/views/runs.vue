<script setup lang="ts">
import { defineTable, TablePage } from '@orrery/table-page/vue';
import { defineAsyncComponent } from 'vue';
import type { Run } from '../api.ts';
import { useQuery } from '../frame/query.ts';
import { reloadEvery } from '../live/polling.ts';
import { RUN_STATUSES } from '../runs/words.ts';
import { STATION, stationFilter } from '../stations/options.ts';
import { formatInstant, formatModel, formatShare, say } from '../words.ts';

const RunReport = defineAsyncComponent(() => import('../runs/RunReport.vue'));
const run = useQuery('run');

const runs = defineTable<Run>({
  title: say('Runs', '运行记录'),
  source: '/runs',
  rowKey: 'id',
  reloadOn: reloadEvery(5000),
  export: { url: '/runs/export', permission: 'export' },
  filters: [
    stationFilter,
    { key: 'batch', label: say('Batch', '批次') },
    { key: 'started', label: say('Started', '开始时间'), type: 'dateRange' },
  ],
  columns: [
    {
      key: 'startedAt',
      title: say('Started', '开始时间'),
      value: (row) => formatInstant(row.startedAt),
      to: ({ id }) => `/runs?run=${id}`,
    },
    { key: 'stationName', title: STATION },
    { key: 'batch', title: say('Batch', '批次') },
    { key: 'model', title: say('Model', '模型'), value: ({ model }) => formatModel(model), phone: false },
    { key: 'startedBy.name', title: say('Started by', '操作人'), phone: false },
    { key: 'inspected', title: say('Inspected', '已检测'), type: 'number' },
    { key: 'failed', title: say('Failed', '不合格'), type: 'number' },
    { key: 'yield', title: say('Yield', '良率'), value: (row) => formatShare(row.yield) },
    {
      key: 'status',
      title: say('Status', '状态'),
      tags: ({ status }) => [{ label: RUN_STATUSES[status], tone: status === 'not-started' ? 'warning' : 'neutral' }],
    },
  ],
  emptyText: say('No runs yet. Start one under Detection.', '还没有运行记录，请在“检测”页面开始。'),
});
</script>

<template>
  <div class="hmi">
    <RunReport v-if="run" :id="run" />
    <TablePage v-else :config="runs" />
  </div>
</template>
