<script setup lang="ts">
import { computed } from 'vue';
import AlarmMark from '../alarms/AlarmMark.vue';
import { pressingAlarms } from '../alarms/states.ts';
import type { Station } from '../api.ts';
import type { Staleness } from '../live/staleness.ts';
import { formatDuration, formatModel, formatNumber, formatShare, t } from '../words.ts';
import StateMark from './StateMark.vue';

const props = defineProps<{ station: Station; staleness?: Staleness }>();

const alarms = computed(() => pressingAlarms(props.station));
const worst = computed(() => alarms.value.find(({ state }) => state !== 'cleared')?.priority);
const age = computed(() => (props.staleness?.ageMs === undefined ? '' : formatDuration(props.staleness.ageMs)));
const runLine = computed(() => {
  const { run, location } = props.station;
  const parts = [run?.endedAt && t('Last run', '上次运行'), run?.batch, run?.model && formatModel(run.model)];
  return parts.filter(Boolean).join(' · ') || location;
});
</script>

<template>
  <li class="orrery-card hmi-value" :class="{ 'hmi-stale': age }" :data-alarm="worst">
    <header class="hmi-row">
      <h2 class="hmi-grow">{{ station.name }}</h2>
      <StateMark :station="station" />
    </header>
    <dl>
      <div class="yield">
        <dt>{{ t('Yield', '良率') }}</dt>
        <dd>{{ formatShare(station.run?.yield) }}</dd>
      </div>
      <div>
        <dt>{{ t('Inspected', '已检测') }}</dt>
        <dd>{{ formatNumber(station.run?.inspected) }}</dd>
      </div>
      <div>
        <dt>{{ t('Failed', '不合格') }}</dt>
        <dd>{{ formatNumber(station.run?.failed) }}</dd>
      </div>
      <div>
        <dt>{{ t('Per minute', '件/分') }}</dt>
        <dd>{{ formatNumber(station.run?.endedAt ? 0 : station.run?.rate) }}</dd>
      </div>
    </dl>
    <slot />
    <footer>
      <p v-if="age" class="hmi-warning">{{ t(`Stale: ${age} old`, `数据已过时：${age}前`) }}</p>
      <p v-if="alarms[0]" class="alarm">
        <AlarmMark :alarm="alarms[0]" />
        <strong>{{ alarms[0].name }}</strong>
        <span v-if="alarms.length > 1">+{{ alarms.length - 1 }}</span>
      </p>
      <p v-else-if="!age" class="hmi-muted">{{ runLine }}</p>
    </footer>
  </li>
</template>

<style scoped>
/* The text grows with its tile, so that two stations or fifty can be read from across the hall. */
li {
  container-type: inline-size;
  display: flex;
  flex-direction: column;
  justify-content: space-between;
  gap: 8px;
  padding: clamp(8px, 4vw / var(--columns), 28px);
}

header,
dl,
footer {
  font-size: clamp(12px, 3.8cqw, 26px);
}

li[data-alarm] {
  border-color: var(--tone);
  box-shadow: inset 0 0 0 3px var(--tone);
}

[data-alarm='high'] {
  --tone: var(--hmi-high);
}

[data-alarm='medium'] {
  --tone: var(--hmi-medium);
}

[data-alarm='low'] {
  --tone: var(--hmi-low);
}

h2,
footer p {
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}

h2 {
  font-size: 1.4em;
  font-weight: 650;
}

dl {
  display: grid;
  grid-template-columns: repeat(3, 1fr);
  align-content: center;
  gap: 0.6em;
}

dt {
  color: var(--orrery-text-muted);
  font-size: 0.9em;
}

dd {
  font-size: 1.6em;
  font-weight: 600;
  line-height: 1.15;
}

.yield {
  grid-column: 1 / -1;

  dd {
    font-size: 4em;
  }
}

footer {
  min-height: 1.6em;
}

.alarm {
  display: flex;
  align-items: center;
  gap: 0.5em;
}

@container (width < 240px) {
  dl {
    grid-template-columns: 1fr 1fr;
  }

  dl > :nth-child(n + 3) {
    display: none;
  }

  .yield {
    grid-column: auto;

    dd {
      font-size: 1.6em;
    }
  }

  h2 {
    font-size: 1.15em;
  }
}
</style>
