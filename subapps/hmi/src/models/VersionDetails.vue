<script setup lang="ts">
import { formatTime, localize } from '@orrery/sdk';
import { useActions } from '@orrery/table-page/vue';
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import { api } from '../api.ts';
import DetailHeader from '../frame/DetailHeader.vue';
import FactList from '../frame/FactList.vue';
import { usePolled } from '../live/polling.ts';
import { formatModel, formatNumber, t } from '../words.ts';
import { modelActions } from './actions.ts';
import ScoreCard from './ScoreCard.vue';

const props = defineProps<{ modelKey: string; version: number }>();

const {
  value: model,
  error,
  reload,
} = usePolled(
  () => ({ key: props.modelKey, version: props.version }),
  (path) => api.get('/api/hmi/models/{key}/versions/{version}', { params: { path } }),
  10_000,
);
const { run, Dialogs } = useActions(modelActions, { page: () => ({ reload, steps: { show: reload } }) });

const sides = computed(() => [
  { title: t('Inputs', '输入'), values: model.value?.signature.inputs, names: model.value?.inputs },
  {
    title: t('Outputs', '输出'),
    values: model.value?.signature.outputs,
    names: model.value?.labels.map((label) =>
      model.value?.passLabels.includes(label) ? t(`${label} (passes)`, `${label}（合格）`) : label,
    ),
  },
]);
</script>

<template>
  <DetailHeader
    :back="t('All models', '全部模型')"
    :title="model && `${model.name} · v${model.version}`"
    :error="error"
    @retry="reload"
  >
    <ElButton @click="run('download', { row: model })">{{ t('Download', '下载') }}</ElButton>
    <ElButton v-permission="'evaluate'" @click="run('evaluate', { row: model })">{{ t('Evaluate', '评估') }}</ElButton>
    <ElButton v-permission="'deploy'" type="primary" @click="run('deploy', { row: model })">{{
      t('Deploy', '部署')
    }}</ElButton>
  </DetailHeader>
  <template v-if="model">
    <section class="orrery-card hmi-stack">
      <p v-if="model.note">{{ model.note }}</p>
      <FactList
        :facts="[
          [t('Version', '版本'), formatModel(model)],
          [t('Uploaded', '上传'), `${formatTime(model.uploadedAt)}, ${model.uploadedBy.name}`],
          [t('Size', '大小'), `${formatNumber(model.size / 1024, 1)} kB`],
          [t('Threshold', '阈值'), model.threshold?.toString()],
          [t('Deployed to', '部署于'), model.stations.join(', ')],
        ]"
      />
      <p class="hmi-code hmi-muted">SHA-256 {{ model.sha256 }}</p>
    </section>

    <div class="hmi-columns">
      <section v-for="{ title, values, names } in sides" :key="title" class="orrery-card hmi-stack">
        <h2 class="hmi-heading">{{ title }}</h2>
        <p v-for="{ name, type, shape } in values" :key="name" class="hmi-code">
          {{ name }}: {{ type }} [{{ shape.join(', ') }}]
        </p>
        <ol class="hmi-plain hmi-row">
          <li v-for="name in names" :key="name">{{ name }}</li>
        </ol>
      </section>
    </div>

    <h2 class="hmi-heading">{{ t('Evaluation', '评估') }}</h2>
    <template v-if="model.evaluation">
      <p>
        {{ model.evaluation.file }} ·
        {{ t(`${formatNumber(model.evaluation.rows)} rows`, `${formatNumber(model.evaluation.rows)} 行`) }} ·
        {{ formatTime(model.evaluation.at) }} · {{ model.evaluation.by.name }}
      </p>
      <p v-for="note in model.evaluation.notes" :key="note.en" class="hmi-notice">{{ localize(note) }}</p>
      <div class="hmi-columns">
        <ScoreCard
          :title="t(`This version, v${model.version}`, `此版本 v${model.version}`)"
          :scores="model.evaluation.scores"
        />
        <ScoreCard
          v-if="model.evaluation.current"
          :title="
            t(`Compared with v${model.evaluation.current.version}`, `对比版本 v${model.evaluation.current.version}`)
          "
          :scores="model.evaluation.current"
        />
      </div>
    </template>
    <p v-else class="orrery-card hmi-empty">
      {{
        t(
          'Not evaluated yet. Evaluate it on a labelled table before you deploy it.',
          '尚未评估。部署之前，请先用带标签的表格评估。',
        )
      }}
    </p>
  </template>
  <Dialogs />
</template>

<style scoped>
ol {
  gap: 6px;
}

li {
  padding: 3px 10px;
  border-radius: var(--orrery-radius);
  background: var(--orrery-fill);
  overflow-wrap: anywhere;
}
</style>
