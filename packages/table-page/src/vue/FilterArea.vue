<script setup lang="ts">
import { localize as t } from '@orrery/sdk';
import { computed, ref } from 'vue';
import type { Filter, FilterValues } from '../list/config.ts';
import { words } from '../words.ts';
import FilterControl from './FilterControl.vue';
import Icon from './Icon.vue';

const props = defineProps<{ filters: readonly Filter[]; values: FilterValues }>();
const emit = defineEmits<{ change: [key: string, value: FilterValues[string]]; clear: [] }>();
const unfolded = ref(false);
const count = computed(() => Object.keys(props.values).length);
</script>

<template>
  <div class="tp-filters" :class="{ 'tp-filters-folded': !unfolded }" role="search" :aria-label="t(words.filters)">
    <template v-for="(filter, index) in filters" :key="filter.key">
      <FilterControl :filter="filter" :value="values[filter.key]" @change="emit('change', filter.key, $event)" />
      <button
        v-if="index === 0 && filters.length > 1"
        type="button"
        class="tp-square tp-more-filters"
        :aria-label="t(words.filters)"
        :aria-expanded="unfolded"
        @click="unfolded = !unfolded"
      >
        <Icon name="filter" />{{ count || '' }}
      </button>
    </template>
    <button v-if="count > 0" type="button" class="tp-link" @click="emit('clear')">{{ t(words.clearFilters) }}</button>
  </div>
</template>
