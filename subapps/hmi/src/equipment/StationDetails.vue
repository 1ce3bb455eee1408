<script setup lang="ts">
import { localize } from '@orrery/sdk';
import { usePage } from '@orrery/sdk/vue';
import { computed } from 'vue';
import DetailHeader from '../frame/DetailHeader.vue';
import FactList from '../frame/FactList.vue';
import { codes } from '../generated/codes.ts';
import { usePlant } from '../live/use-plant.ts';
import { deploymentText } from '../models/deployment-list.ts';
import StateMark from '../stations/StateMark.vue';
import { STATES } from '../stations/states.ts';
import StationNotices from '../stations/StationNotices.vue';
import { formatInstant, formatModel, formatNumber, t } from '../words.ts';
import TelemetryTrends from './TelemetryTrends.vue';

const props = defineProps<{ stationKey: string }>();
const page = usePage();
const plant = usePlant();

const station = computed(() => plant.stations?.find(({ key }) => key === props.stationKey));
const staleness = computed(() => station.value && plant.stalenessOf(station.value));
const models = computed(() =>
  station.value?.deployments.map((one) => `${formatModel(one)} (${localize(deploymentText(one))})`),
);
</script>

<template>
  <DetailHeader
    :back="t('All stations', '全部工位')"
    :title="station?.name ?? (plant.stations && t('No such station', '工位不存在'))"
  >
    <template v-if="station">
      <a v-if="page.can(codes.detection)" class="hmi-link" :href="page.href(`/detection?station=${station.key}`)">
        {{ t('Detection', '检测') }}
      </a>
      <a v-if="page.can(codes.runs)" class="hmi-link" :href="page.href(`/runs?station=${station.key}`)">
        {{ t('Its runs', '运行记录') }}
      </a>
      <StateMark :station="station" />
    </template>
  </DetailHeader>
  <template v-if="station">
    <StationNotices :station="station" :staleness="staleness" />
    <section class="orrery-card hmi-stack">
      <p v-if="station.description">{{ station.description }}</p>
      <FactList
        :facts="[
          [t('Key', '编号'), station.key],
          [t('Location', '位置'), station.location],
          [t('Vendor', '厂商'), station.vendor],
          [t('Serial number', '序列号'), station.serial],
          [t('Running hours', '累计运行（小时）'), formatNumber(station.runningHours, 1)],
          [t('Connection', '连接'), station.online ? t('Online', '在线') : t('Offline', '离线')],
          [t('Last heard', '最近通信'), station.heardAt && formatInstant(station.heardAt)],
          [t('Confirmed state', '已确认的状态'), localize(STATES[station.state])],
          [t('Models', '模型'), models?.join(', ')],
        ]"
      />
    </section>
    <TelemetryTrends :station="station.key" />
  </template>
</template>
