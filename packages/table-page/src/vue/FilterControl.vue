<script setup lang="ts">
import { localize as t } from '@orrery/sdk';
import { ElInput } from 'element-plus';
import { computed, onScopeDispose, ref, watch } from 'vue';
import type { Filter, FilterValues } from '../list/config.ts';
import { joinRange, splitRange } from '../list/query.ts';
import { TYPING_PAUSE, withTextValues } from '../options.ts';
import { words } from '../words.ts';
import Icon from './Icon.vue';
import OptionSelect from './OptionSelect.vue';

const props = defineProps<{ filter: Filter; value?: FilterValues[string] }>();
const emit = defineEmits<{ change: [value: FilterValues[string]] }>();

const draft = ref('');
let pause: ReturnType<typeof setTimeout> | undefined;
watch(
  () => props.value,
  (value) => (draft.value = String(value ?? '')),
  { immediate: true },
);
onScopeDispose(() => clearTimeout(pause));

function type(text: string, wait = TYPING_PAUSE) {
  draft.value = text;
  clearTimeout(pause);
  pause = setTimeout(() => emit('change', text), wait);
}

const options = computed(() => (props.filter.type === 'select' ? withTextValues(props.filter.options) : []));
const range = computed(() => draft.value.split('..'));

function setDay(end: number, event: Event) {
  const days = splitRange(draft.value);
  days[end] = (event.target as HTMLInputElement).value;
  // A year that is still being typed is no day yet; sending it would wipe the input.
  if (!days[end].startsWith('0')) type(joinRange(...days), 0);
}
</script>

<template>
  <div class="tp-filter" :class="`tp-filter-${filter.type ?? 'text'}`">
    <OptionSelect
      v-if="filter.type === 'select'"
      :model-value="typeof value === 'object' ? [...value] : value"
      :options="options"
      :multiple="filter.multiple"
      :placeholder="t(filter.label)"
      :aria-label="t(filter.label)"
      clearable
      collapse-tags
      @update:model-value="emit('change', [$event ?? []].flat().map(String))"
    />
    <div v-else-if="filter.type === 'dateRange'" class="tp-range">
      {{ t(filter.label) }}
      <template v-for="(name, end) in [words.from, words.to]" :key="end">
        <template v-if="end === 1">–</template>
        <input
          type="date"
          :value="range[end]"
          :min="end === 1 ? range[0] : undefined"
          :max="(end === 0 && range[1]) || '9999-12-31'"
          :data-empty="!range[end]"
          :aria-label="t(name(t(filter.label)))"
          @change="setDay(end, $event)"
        />
      </template>
    </div>
    <ElInput
      v-else
      :model-value="draft"
      :placeholder="t(filter.placeholder ?? filter.label)"
      :aria-label="t(filter.label)"
      :maxlength="100"
      clearable
      @update:model-value="type"
      @keydown.enter="type(draft, 0)"
    >
      <template #prefix><Icon name="search" /></template>
    </ElInput>
  </div>
</template>
