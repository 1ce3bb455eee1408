<script setup lang="ts">
import { formatTime } from '@orrery/sdk';
import { computed, ref } from 'vue';
import { formatClock, formatValue, t } from '../words.ts';
import { stretches, ticksFor, type Point } from './scale.ts';

const props = defineProps<{
  title: string;
  points: Point[];
  stepMs: number;
  /** Values that the scale always includes. */
  include?: number[];
  period?: [from: number, to: number];
  unit?: string;
}>();

const values = computed(() => props.points.map(({ value }) => value));
const ticks = computed(() => {
  const all = [...values.value, ...(props.include ?? [])];
  return ticksFor(Math.min(...all), Math.max(...all));
});
const from = computed(() => Math.min(props.period?.[0] ?? Infinity, props.points[0]?.at ?? 0));
const to = computed(() => props.period?.[1] ?? Math.max(props.points.at(-1)?.at ?? 0, from.value + props.stepMs));

const x = (at: number) => (100 * (at - from.value)) / (to.value - from.value);
function y(value: number): number {
  const [low = 0, high = 1] = [ticks.value[0], ticks.value.at(-1)];
  return 100 - (100 * (value - low)) / (high - low);
}

// The closing "h0" makes a lone point show as a dot.
const line = computed(() =>
  stretches(props.points, props.stepMs * 3)
    .map((stretch) => `M${stretch.map(({ at, value }) => `${x(at).toFixed(2)} ${y(value).toFixed(2)}`).join('L')}h0`)
    .join(''),
);

const written = (value: number) => formatValue(value) + (props.unit ?? '');
const timeOf = (at: number) =>
  to.value - from.value < 20 * 3_600_000 ? formatClock(at) : formatTime(at, { dateStyle: 'short', timeStyle: 'short' });

const summary = computed(() => {
  const [low, high, last] = [Math.min(...values.value), Math.max(...values.value), values.value.at(-1) ?? 0].map(
    written,
  );
  return t(`${props.title}: from ${low} to ${high}, last ${last}`, `${props.title}：${low} 至 ${high}，最新 ${last}`);
});

const pointerX = ref<number>();
const pointed = computed(() => {
  const wanted = pointerX.value;
  if (wanted === undefined) return undefined;
  return props.points.toSorted((a, b) => Math.abs(x(a.at) - wanted) - Math.abs(x(b.at) - wanted))[0];
});
const marked = computed(() => pointed.value ?? props.points.at(-1));

function point(event: PointerEvent): void {
  const { left, width } = (event.currentTarget as Element).getBoundingClientRect();
  pointerX.value = (100 * (event.clientX - left)) / width;
}
</script>

<template>
  <section class="orrery-card hmi-stack hmi-value">
    <div class="hmi-row">
      <h2 class="hmi-heading hmi-grow">{{ title }}</h2>
      <span v-if="marked" class="reading">
        <span v-if="pointed" class="hmi-muted">{{ timeOf(pointed.at) }} · </span>{{ written(marked.value) }}
      </span>
    </div>
    <div v-if="marked" class="chart" role="img" :aria-label="summary">
      <div class="plot" @pointermove="point" @pointerleave="pointerX = undefined">
        <div v-for="tick in ticks" :key="tick" class="tick" :style="{ top: `${y(tick)}%` }">
          <span>{{ written(tick) }}</span>
        </div>
        <svg viewBox="0 0 100 100" preserveAspectRatio="none"><path :d="line" /></svg>
        <i :style="{ left: `${x(marked.at)}%`, top: `${y(marked.value)}%` }" />
      </div>
      <div class="times">
        <span>{{ timeOf(from) }}</span>
        <span>{{ timeOf(to) }}</span>
      </div>
    </div>
    <p v-else class="hmi-empty chart">{{ t('No data yet', '暂无数据') }}</p>
  </section>
</template>

<style scoped>
.reading {
  font-size: 13px;
  font-weight: 600;
}

.chart {
  box-sizing: border-box;
  display: grid;
  height: 140px;
}

div.chart {
  grid-template-rows: 1fr auto;
  gap: 8px;
  padding: 4px 4px 0 48px;
  color: var(--orrery-text-muted);
  font-size: 12px;
}

p.chart {
  place-items: center;
}

.plot {
  position: relative;
}

.tick {
  position: absolute;
  inset-inline: 0;
  border-top: 1px solid var(--orrery-border);

  span {
    position: absolute;
    right: calc(100% + 8px);
    translate: 0 -55%;
  }
}

svg {
  position: absolute;
  width: 100%;
  height: 100%;
  overflow: visible;
}

path {
  fill: none;
  stroke: var(--hmi-ink);
  stroke-width: 2;
  stroke-linecap: round;
  stroke-linejoin: round;
  vector-effect: non-scaling-stroke;
}

i {
  position: absolute;
  width: 7px;
  height: 7px;
  border-radius: 50%;
  background: var(--orrery-text);
  translate: -50% -50%;
}

.times {
  display: flex;
  justify-content: space-between;
}
</style>
