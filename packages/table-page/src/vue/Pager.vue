<script setup lang="ts" generic="Row">
import { localize as t, portal } from '@orrery/sdk';
import { computed } from 'vue';
import { pagingOf } from '../list/paging.ts';
import type { Table, TableState } from '../list/table.ts';
import { words } from '../words.ts';
import Icon from './Icon.vue';

const props = defineProps<{ table: Table<Row>; state: TableState<Row> }>();
const paging = computed(() => pagingOf(props.state, portal.language));
const page = computed(() => props.state.shownQuery.page);
</script>

<template>
  <nav class="tp-paging" :aria-label="t(words.pages)">
    <span role="status">{{ t(paging.summary) }}</span>
    <select
      class="tp-wide-only"
      :aria-label="t(words.pageSize)"
      :value="state.query.pageSize"
      @change="table.setQuery({ pageSize: Number(($event.target as HTMLSelectElement).value) })"
    >
      <option v-for="size in paging.sizes" :key="size" :value="size">{{ t(words.perPage(size)) }}</option>
    </select>
    <button
      type="button"
      class="tp-square tp-step"
      :aria-label="t(words.previousPage)"
      :disabled="page === 1"
      @click="table.goTo(page - 1)"
    >
      <Icon name="left" />
    </button>
    <template v-for="(number, index) in paging.pages" :key="number ?? -index">
      <span v-if="number === null" class="tp-wide-only" aria-hidden="true">…</span>
      <button
        v-else
        type="button"
        class="tp-square"
        :aria-label="t(words.page(number))"
        :aria-current="number === page ? 'page' : undefined"
        @click="table.goTo(number)"
      >
        {{ number }}
      </button>
    </template>
    <button
      type="button"
      class="tp-square tp-step"
      :aria-label="t(words.nextPage)"
      :disabled="!paging.hasNext"
      @click="table.goTo(page + 1)"
    >
      <Icon name="right" />
    </button>
  </nav>
</template>
