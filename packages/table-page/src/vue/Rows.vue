<script setup lang="ts" generic="Row">
import { localize as t, portal } from '@orrery/sdk';
import { computed, ref, type VNode } from 'vue';
import { columnClass, isBlank, rowName } from '../list/cells.ts';
import type { TableConfig } from '../list/config.ts';
import { sortOf } from '../list/query.ts';
import type { Table, TableState } from '../list/table.ts';
import { scrollOf, UNSCROLLED, windowOf } from '../list/window.ts';
import { words } from '../words.ts';
import Cell from './Cell.vue';
import Icon from './Icon.vue';

const props = defineProps<{
  config: TableConfig<Row, string>;
  table: Table<Row>;
  state: TableState<Row>;
  selecting: boolean;
  linking: boolean;
}>();
const slots = defineSlots<Record<string, ((props: { row: Row }) => VNode[]) | undefined>>();

const scroll = ref(UNSCROLLED);
const drawn = computed(() => windowOf(props.state.rows.length, scroll.value, !!props.config.tree));
const allSelected = computed(() => props.state.selected.size === props.table.selectableRows().length);
const nameOf = (row: Row) => rowName(props.config.columns, row, portal.language);
const checked = (event: Event) => (event.target as HTMLInputElement).checked;
</script>

<template>
  <div
    class="tp-scroll"
    :class="{ 'tp-scroll-partial': drawn.partial }"
    role="group"
    tabindex="0"
    :aria-label="t(config.title)"
    @scroll.passive="scroll = scrollOf($event.target as Element)"
  >
    <table
      class="tp-table"
      :class="{ 'tp-tree': config.tree }"
      :aria-label="t(config.title)"
      :aria-busy="state.loading"
    >
      <thead>
        <tr>
          <th v-if="selecting" class="tp-cell-select">
            <input
              type="checkbox"
              :aria-label="t(words.selectAll)"
              :checked="state.selected.size > 0 && allSelected"
              :indeterminate="state.selected.size > 0 && !allSelected"
              @change="table.select(checked($event))"
            />
          </th>
          <th
            v-for="column in config.columns"
            :key="column.key"
            scope="col"
            :class="columnClass(column)"
            :style="{ width: column.width && `${column.width}px` }"
            :aria-sort="sortOf(column.key, state.query.sort)"
          >
            <button v-if="column.sortable" type="button" class="tp-sort" @click="table.sortBy(column.key)">
              {{ t(column.title) }}<Icon :name="sortOf(column.key, state.query.sort) ?? 'unsorted'" />
            </button>
            <template v-else>{{ t(column.title) }}</template>
          </th>
          <th v-if="linking" scope="col" class="tp-cell-links">{{ t(words.actions) }}</th>
        </tr>
      </thead>
      <tbody v-if="state.loading && state.rows.length === 0" aria-hidden="true">
        <tr v-for="line in 5" :key="line">
          <td v-for="cell in config.columns.length + Number(selecting) + Number(linking)" :key="cell">
            <span class="tp-skeleton" />
          </td>
        </tr>
      </tbody>
      <tbody v-else>
        <tr v-if="drawn.before" class="tp-spacer" aria-hidden="true">
          <td :style="{ height: `${drawn.before}px` }" />
        </tr>
        <tr
          v-for="{ row, key, depth, open } in state.rows.slice(drawn.start, drawn.end)"
          :key="key"
          :class="{ 'tp-selected': state.selected.has(key) }"
          :style="{ '--depth': depth }"
        >
          <td v-if="selecting" class="tp-cell-select">
            <input
              type="checkbox"
              :aria-label="t(words.select(nameOf(row)))"
              :checked="state.selected.has(key)"
              :disabled="config.selectable?.(row) === false"
              @change="table.select(checked($event), key)"
            />
          </td>
          <td
            v-for="(column, index) in config.columns"
            :key="column.key"
            :class="[
              columnClass(column),
              { 'tp-cell-main': index === 0, 'tp-cell-blank': !slots[`cell-${column.key}`] && isBlank(column, row) },
            ]"
            :data-label="t(column.title)"
          >
            <span v-if="config.tree && index === 0" class="tp-branch">
              <button
                v-if="open !== undefined"
                type="button"
                class="tp-square"
                :aria-label="t((open ? words.collapse : words.expand)(nameOf(row)))"
                :aria-expanded="open"
                @click="table.setOpen(!open, key)"
              >
                <Icon :name="open ? 'down' : 'right'" />
              </button>
            </span>
            <slot :name="`cell-${column.key}`" :row="row"><Cell :column="column" :row="row" /></slot>
          </td>
          <td v-if="linking" class="tp-cell-links">
            <div class="tp-links"><slot name="links" :row="row" /></div>
          </td>
        </tr>
        <tr v-if="drawn.after" class="tp-spacer" aria-hidden="true">
          <td :style="{ height: `${drawn.after}px` }" />
        </tr>
      </tbody>
    </table>
  </div>
</template>
