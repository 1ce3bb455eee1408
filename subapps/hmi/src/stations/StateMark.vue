<script setup lang="ts">
import { localize } from '@orrery/sdk';
import type { Station } from '../api.ts';
import { t } from '../words.ts';
import { shownState, STATES } from './states.ts';

defineProps<{ station: Station }>();

const SHAPES = {
  idle: 'M2.5 2.5h7v7h-7z',
  running: 'M3 2v8l7-4z',
  paused: 'M3.5 2v8M8.5 2v8',
  offline: 'M2.5 2.5l7 7M9.5 2.5l-7 7',
};
</script>

<template>
  <span class="marks">
    <span class="mark" :data-state="shownState(station)">
      <svg viewBox="0 0 12 12" aria-hidden="true"><path :d="SHAPES[shownState(station)]" /></svg>
      {{ localize(STATES[shownState(station)]) }}
    </span>
    <span v-if="station.lockOut" class="mark" data-state="locked">
      <svg viewBox="0 0 12 12" aria-hidden="true"><path d="M2.5 5.5h7v5h-7zM4 5.5v-2a2 2 0 0 1 4 0v2" /></svg>
      {{ t('Locked out', '已锁定') }}
    </span>
  </span>
</template>

<style scoped>
.marks {
  display: inline-flex;
  flex-wrap: wrap;
  gap: 4px;
}

.mark {
  display: inline-flex;
  align-items: center;
  gap: 0.4em;
  padding: 0.15em 0.65em;
  border: 1px solid var(--orrery-border-strong);
  border-radius: 1em;
  background: var(--orrery-surface);
  color: var(--orrery-text-muted);
  font-size: 0.93em;
  font-weight: 600;
  white-space: nowrap;
}

svg {
  width: 0.85em;
  fill: none;
  stroke: currentcolor;
  stroke-width: 1.6;
  stroke-linecap: round;
  stroke-linejoin: round;
}

[data-state='running'] {
  border-color: transparent;
  background: var(--orrery-text-muted);
  color: var(--orrery-surface);

  svg {
    fill: currentcolor;
  }
}

[data-state='paused'] {
  border-color: currentcolor;
  color: var(--orrery-text);
}

[data-state='offline'],
[data-state='locked'] {
  border-color: currentcolor;
  color: var(--orrery-warning);
}
</style>
