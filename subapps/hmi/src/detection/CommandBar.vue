<script setup lang="ts">
import { localize } from '@orrery/sdk';
import { usePage } from '@orrery/sdk/vue';
import { computed, ref, watch } from 'vue';
import type { Station } from '../api.ts';
import { codes } from '../generated/codes.ts';
import type { Plant } from '../live/use-plant.ts';
import { COMMANDS, outcomeOf } from '../runs/words.ts';
import { formatModel, formatRecent, t } from '../words.ts';
import { useCommands, type CommandName } from './use-commands.ts';

const props = defineProps<{ plant: Plant; station: Station }>();
const page = usePage();
const { last, pending, refusal, canPress, press } = useCommands(props.plant, () => props.station);

const BUTTONS: { command: CommandName; code: string; shape: string }[] = [
  { command: 'start', code: codes.detectionStart, shape: 'M4 2v12l10-6z' },
  { command: 'pause', code: codes.detectionPause, shape: 'M3 2h3.5v12H3zM9.5 2H13v12H9.5z' },
  { command: 'continue', code: codes.detectionContinue, shape: 'M1.5 2H4v12H1.5zM6 2v12l9-6z' },
  { command: 'end', code: codes.detectionEnd, shape: 'M2.5 2.5h11v11h-11z' },
];
const buttons = computed(() => BUTTONS.filter(({ code }) => page.can(code)));

const batch = ref('');
const chosen = ref<string>();
const models = computed(() => (props.station.takesModels ? props.station.deployments : []));
const model = computed(() => (models.value.find(({ key }) => key === chosen.value) ?? models.value[0])?.key);
const isIdle = computed(() => props.station.state === 'idle');
watch(isIdle, () => (batch.value = ''));

const send = (command: CommandName) =>
  press(command, command === 'start' ? { batch: batch.value, model: model.value } : {});
</script>

<template>
  <div class="bar">
    <template v-if="page.can(codes.detectionStart)">
      <label>
        <span class="hmi-heading">{{ t('Batch', '批次') }}</span>
        <input v-if="isIdle" v-model="batch" maxlength="100" autocomplete="off" :placeholder="t('Optional', '选填')" />
        <input v-else :value="station.run?.batch" disabled />
      </label>
      <label v-if="station.takesModels">
        <span class="hmi-heading">{{ t('Model', '模型') }}</span>
        <input v-if="!isIdle" :value="formatModel(station.run?.model)" disabled />
        <input v-else-if="models.length === 0" :value="t('None deployed', '尚未部署')" disabled />
        <select v-else :value="model" @change="chosen = ($event.target as HTMLSelectElement).value">
          <option v-for="{ key, version, heldVersion, status } in models" :key="key" :value="key">
            {{ formatModel({ key, version: status === 'rejected' ? (heldVersion ?? version) : version }) }}
            {{ status === 'waiting' ? t('(being fetched)', '（正在下载）') : '' }}
          </option>
        </select>
      </label>
    </template>
    <!-- aria-disabled keeps the keyboard's focus on a button that has just been pressed. -->
    <div v-if="buttons.length > 0" class="buttons">
      <button
        v-for="{ command, shape } in buttons"
        :key="command"
        type="button"
        :aria-disabled="!canPress(command)"
        :aria-busy="pending === command"
        @click="send(command)"
      >
        <svg viewBox="0 0 16 16" aria-hidden="true"><path :d="shape" /></svg>
        {{ localize(COMMANDS[command]) }}
      </button>
    </div>
  </div>
  <p v-if="refusal" class="hmi-notice" data-tone="danger" role="alert">{{ refusal }}</p>
  <p v-else-if="last" role="status" :class="last.status === 'failed' ? 'hmi-notice' : 'hmi-muted'" data-tone="danger">
    {{ localize(COMMANDS[last.command]) }} · {{ last.by.name }} · {{ formatRecent(last.at) }} · {{ outcomeOf(last) }}
  </p>
</template>

<style scoped>
.bar {
  display: flex;
  flex-wrap: wrap;
  align-items: end;
  gap: 12px;

  &:empty {
    display: none;
  }
}

label {
  display: grid;
  flex: 1 1 190px;
  gap: 4px;
}

input,
select,
button {
  box-sizing: border-box;
  width: 100%;
  height: 56px;
  padding: 0 14px;
  border: 1px solid var(--orrery-border-strong);
  border-radius: 8px;
  background: var(--orrery-surface);
  color: var(--orrery-text);
  font: inherit;
  font-size: 16px;
}

input::placeholder {
  color: var(--orrery-text-muted);
}

input:disabled {
  border-color: transparent;
  background: var(--orrery-fill);
}

.buttons {
  display: flex;
  flex: 2 1 520px;
  flex-wrap: wrap;
  gap: 12px;
}

button {
  display: flex;
  flex: 1 1 120px;
  align-items: center;
  justify-content: center;
  gap: 10px;
  max-width: 280px;
  border-color: transparent;
  background: color-mix(in srgb, var(--orrery-text) 88%, var(--orrery-surface));
  color: var(--orrery-surface);
  font-weight: 600;
  cursor: pointer;
  touch-action: manipulation;

  &:hover {
    background: var(--orrery-text);
  }

  &[aria-disabled='true'] {
    background: var(--orrery-fill);
    color: color-mix(in srgb, var(--orrery-text-muted) 70%, var(--orrery-surface));
    cursor: not-allowed;
  }

  &[aria-busy='true'] {
    border: 2px dashed var(--orrery-text);
    color: var(--orrery-text);
    cursor: progress;
  }
}

svg {
  flex: none;
  width: 16px;
  fill: currentcolor;
}
</style>
