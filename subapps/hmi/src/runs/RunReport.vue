<script setup lang="ts">
import { download, localize, notify } from '@orrery/sdk';
import { defineTable, TablePage } from '@orrery/table-page/vue';
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import { api, type Result, type Run } from '../api.ts';
import DetailHeader from '../frame/DetailHeader.vue';
import FactList from '../frame/FactList.vue';
import { usePolled } from '../live/polling.ts';
import { formatDuration, formatInstant, formatModel, formatNumber, say, t } from '../words.ts';
import DefectBars from './DefectBars.vue';
import RateTrend from './RateTrend.vue';
import RunFigures from './RunFigures.vue';
import YieldTrend from './YieldTrend.vue';
import { COMMANDS, outcomeOf, RUN_STATUSES, VERDICTS } from './words.ts';

const props = defineProps<{ id: string }>();

const {
  value: run,
  error,
  reload,
} = usePolled(
  () => props.id,
  (id) => api.get('/api/hmi/runs/{id}', { params: { path: { id } } }),
  5000,
);

const path = computed(() => `/runs/${encodeURIComponent(props.id)}`);
const save = (format: string) => download(`${path.value}/export`, { query: { format } }).catch(notify.error);
const durationOf = ({ startedAt, endedAt }: Run) =>
  endedAt && formatDuration(Date.parse(endedAt) - Date.parse(startedAt));

const results = computed(() =>
  defineTable<Result>({
    title: say('Results', '检测结果'),
    source: `${path.value}/results`,
    rowKey: 'seq',
    url: 'results',
    pageSize: 10,
    filters: [
      {
        key: 'verdict',
        label: say('Verdict', '判定'),
        type: 'select',
        options: Object.entries(VERDICTS).map(([value, label]) => ({ value, label })),
      },
    ],
    columns: [
      { key: 'seq', title: say('No.', '序号') },
      { key: 'part', title: say('Part', '零件') },
      { key: 'at', title: say('Time', '时间'), value: ({ at }) => formatInstant(at) },
      {
        key: 'verdict',
        title: say('Verdict', '判定'),
        tags: ({ verdict }) => [{ label: VERDICTS[verdict], tone: verdict === 'fail' ? 'danger' : 'neutral' }],
      },
      { key: 'label', title: say('Label', '类别') },
      { key: 'score', title: say('Score', '得分'), value: ({ score }) => score?.toFixed(3) },
      { key: 'model', title: say('Model', '模型'), value: ({ model }) => formatModel(model), phone: false },
    ],
    emptyText: run.value?.inspected
      ? say('The single results have expired. The totals above are kept.', '单件结果已过保留期，以上汇总仍然保留。')
      : say('No parts were inspected.', '没有检测任何零件。'),
  }),
);
</script>

<template>
  <DetailHeader
    :back="t('All runs', '全部运行')"
    :title="run && [run.stationName, run.batch ?? formatInstant(run.startedAt)].join(' · ')"
    :error="error"
    @retry="reload"
  >
    <ElButton v-permission="'export'" @click="save('csv')">{{ t('Export CSV', '导出 CSV') }}</ElButton>
    <ElButton v-permission="'export'" @click="save('xlsx')">{{ t('Export Excel', '导出 Excel') }}</ElButton>
  </DetailHeader>
  <template v-if="run">
    <p v-if="run.missing > 0" class="hmi-notice" data-tone="warning">
      {{
        t(
          `Results that have not arrived: ${formatNumber(run.missing)}.`,
          `有 ${formatNumber(run.missing)} 条结果尚未到达。`,
        )
      }}
    </p>
    <FactList
      class="orrery-card"
      :facts="[
        [t('Status', '状态'), localize(RUN_STATUSES[run.status])],
        [t('Model', '模型'), formatModel(run.model)],
        [t('Started', '开始时间'), formatInstant(run.startedAt)],
        [t('Ended', '结束时间'), run.endedAt && formatInstant(run.endedAt)],
        [t('Duration', '时长'), durationOf(run)],
      ]"
    />
    <RunFigures :run="run" />
    <div class="hmi-columns">
      <YieldTrend :charts="run" />
      <RateTrend :charts="run" />
      <DefectBars :run="run" />
      <section class="orrery-card hmi-stack">
        <h2 class="hmi-heading">{{ t('Commands', '指令记录') }}</h2>
        <table class="hmi-table" :aria-label="t('Commands', '指令记录')">
          <thead>
            <tr>
              <th>{{ t('Command', '指令') }}</th>
              <th>{{ t('By', '操作人') }}</th>
              <th>{{ t('Time', '时间') }}</th>
              <th>{{ t('Outcome', '结果') }}</th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="command in run.commands" :key="command.id">
              <td>{{ localize(COMMANDS[command.command]) }}</td>
              <td>{{ command.by.name }}</td>
              <td>{{ formatInstant(command.at) }}</td>
              <td :class="{ 'hmi-warning': command.status === 'failed' }">{{ outcomeOf(command) }}</td>
            </tr>
          </tbody>
        </table>
      </section>
    </div>
    <TablePage :key="id" :config="results" />
  </template>
</template>
