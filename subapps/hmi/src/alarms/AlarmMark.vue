<script setup lang="ts">
import { localize } from '@orrery/sdk';
import type { AlarmSummary } from '../api.ts';
import { t } from '../words.ts';
import { PRIORITIES, rankOf } from './states.ts';

defineProps<{ alarm: Pick<AlarmSummary, 'priority' | 'state'> }>();

// Shape and number repeat what the colour says, for those who cannot tell the colours apart.
const SHAPES = { high: 'M2 2h16v16H2z', medium: 'M10 1l9.5 17.5H.5z', low: 'M10 .5l9.5 9.5-9.5 9.5L.5 10z' };
</script>

<template>
  <svg
    viewBox="0 0 20 20"
    role="img"
    :class="[alarm.priority, alarm.state]"
    :aria-label="t(`${localize(PRIORITIES[alarm.priority])} priority`, `${localize(PRIORITIES[alarm.priority])}优先级`)"
  >
    <path :d="SHAPES[alarm.priority]" />
    <text x="10" :y="alarm.priority === 'medium' ? 16 : 14">{{ rankOf(alarm) }}</text>
  </svg>
</template>

<style scoped>
svg {
  --tone: var(--hmi-low);
  --digit: #1a1f36;
  flex: none;
  width: 1.45em;
  height: 1.45em;
  overflow: visible;
}

.high {
  --tone: var(--hmi-high);
  --digit: #ffffff;
}

.medium {
  --tone: var(--hmi-medium);

  text {
    font-size: 9.5px;
  }
}

path {
  fill: var(--tone);
  stroke: var(--tone);
  stroke-width: 1.5;
  stroke-linejoin: round;
}

text {
  fill: var(--digit);
  font-size: 11px;
  font-weight: 700;
  text-anchor: middle;
}

.cleared,
.shelved,
.closed {
  --digit: var(--orrery-text);

  path {
    fill: none;
  }
}

.shelved,
.closed {
  --tone: var(--orrery-text-muted);
}

@media (prefers-reduced-motion: no-preference) {
  .active {
    animation: unacknowledged 1.6s steps(1) infinite;
  }
}

@keyframes unacknowledged {
  70% {
    opacity: 0.35;
  }
}
</style>
