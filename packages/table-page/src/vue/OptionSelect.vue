<script setup lang="ts">
import type { Option, OptionSource } from '@orrery/actions';
import { localize as t, portal } from '@orrery/sdk';
import { ElOption, ElSelect } from 'element-plus';
import { onScopeDispose, watch } from 'vue';
import { OptionList, labelOf } from '../options.ts';
import { words } from '../words.ts';
import { useStore } from './use-store.ts';

const props = defineProps<{ options: readonly Option[] | OptionSource }>();
const model = defineModel<Option['value'] | Option['value'][]>();
const list = new OptionList(() => props.options);
const state = useStore(list);

watch([model, () => props.options], () => list.name([model.value ?? []].flat()), { immediate: true });
onScopeDispose(() => list.stop());
</script>

<template>
  <ElSelect
    v-model="model"
    filterable
    remote
    remote-show-suffix
    default-first-option
    :debounce="0"
    :reserve-keyword="false"
    :persistent="false"
    popper-class="tp-options"
    :fallback-placements="['bottom-end', 'top-start', 'top-end']"
    :remote-method="(text: string) => list.search(text)"
  >
    <template #label="{ value }">{{ labelOf(state, value, portal.language) }}</template>
    <ElOption
      v-for="option in state.found"
      :key="option.value"
      :value="option.value"
      :label="t(option.label)"
      :disabled="option.disabled"
    >
      {{ t(option.label) }}
      <span v-if="option.hint" class="tp-option-hint">{{ option.hint }}</span>
    </ElOption>
    <template #empty>{{ t(state.loading ? words.loading : (state.note ?? words.noOptions)) }}</template>
    <template v-if="state.note && state.found.length > 0" #footer>
      <span class="tp-option-hint">{{ t(state.note) }}</span>
    </template>
  </ElSelect>
</template>

<style>
.tp-options .el-select-dropdown {
  max-width: min(560px, 92vw);
}

.tp-option-hint {
  margin-left: 4px;
  color: var(--orrery-text-muted);
  font-size: 12px;
  font-weight: 400;
}
</style>
