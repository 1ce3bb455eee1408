<script setup lang="ts" generic="Row, Name extends string">
import '../list/list.css';
import type { StepTable } from '@orrery/actions';
import { localize as t } from '@orrery/sdk';
import { usePage } from '@orrery/sdk/vue';
import { ElButton } from 'element-plus';
import { computed, onScopeDispose, ref, watch, type VNode } from 'vue';
import { permittedButtons, type Pressing } from '../list/buttons.ts';
import { keyOf, shows, type TableConfig } from '../list/config.ts';
import { exportList, handleOf, NO_ACTIONS, pageOf, tableOn } from '../list/page.ts';
import { words } from '../words.ts';
import ActionButtons from './ActionButtons.vue';
import FilterArea from './FilterArea.vue';
import Icon from './Icon.vue';
import Pager from './Pager.vue';
import Rows from './Rows.vue';
import { useActions } from './use-actions.ts';
import { useStore } from './use-store.ts';

const props = defineProps<{ config: TableConfig<Row, Name>; steps?: StepTable }>();
const slots = defineSlots<{ toolbar?(): VNode[] } & { [cell: `cell-${string}`]: (props: { row: Row }) => VNode[] }>();
const page = usePage();

const table = tableOn(page, () => props.config);
const state = useStore(table);
onScopeDispose(table.start());
watch(
  () => page.location,
  () => table.addressChanged(),
);
watch(
  () => page.active,
  (active) => active && table.refresh(),
);
watch(
  () => JSON.stringify([props.config.params, props.config.source]),
  () => table.configChanged(),
);

const actions = useActions<Row, string>(props.config.actions ?? NO_ACTIONS, {
  page: () => pageOf(table, props.steps),
  onFailure: () => table.refresh(),
  rowKey: (row) => keyOf(props.config, row),
});
const pressing = (row?: Row): Pressing => ({
  run: (action) => actions.run(action, { row, rows: table.selectedRows() }),
  isRunning: (action) => actions.isRunning(action, row),
});

const buttons = computed(() => permittedButtons(props.config, page.can));
const filters = computed(() => (shows(props.config, 'filters') && props.config.filters) || []);
const cellSlots = () => Object.keys(slots).filter((name): name is `cell-${string}` => name.startsWith('cell-'));

const exporting = ref(false);
async function exportRows(url: string) {
  exporting.value = true;
  await exportList(url, table);
  exporting.value = false;
}

defineExpose(handleOf<Row, Name>(table, actions));
</script>

<template>
  <section class="tp-list">
    <div v-if="filters.length > 0 || shows(config, 'buttons') || slots.toolbar" class="tp-bar">
      <FilterArea
        v-if="filters.length > 0"
        :filters="filters"
        :values="state.query.filters"
        @change="(key, value) => table.setFilter(key, value)"
        @clear="table.setQuery({ filters: {} })"
      />
      <div class="tp-buttons">
        <slot name="toolbar" />
        <template v-if="shows(config, 'buttons')">
          <button
            type="button"
            class="tp-square"
            :title="t(words.refresh)"
            :aria-label="t(words.refresh)"
            @click="table.reload()"
          >
            <Icon name="refresh" />
          </button>
          <ElButton v-if="config.tree" @click="table.setOpen(state.rows.some(({ open }) => open === false))">
            {{ t(state.rows.some(({ open }) => open === false) ? words.expandAll : words.collapseAll) }}
          </ElButton>
        </template>
        <ElButton v-if="buttons.exportUrl" :loading="exporting" @click="exportRows(buttons.exportUrl)">
          {{ t(words.export) }}
        </ElButton>
        <ActionButtons :buttons="buttons.bar" :subject="undefined" :pressing="pressing()" />
      </div>
    </div>

    <div v-if="state.selected.size > 0 && buttons.bulk.length > 0" class="tp-banner">
      <span role="status">{{ t(words.selected(state.selected.size)) }}</span>
      <button type="button" class="tp-link" @click="table.select(false)">{{ t(words.clearSelection) }}</button>
      <div class="tp-buttons">
        <ActionButtons :buttons="buttons.bulk" :subject="table.selectedRows()" :pressing="pressing()" />
      </div>
    </div>

    <div v-if="state.error" :class="state.rows.length > 0 ? 'tp-banner' : 'tp-state'" role="alert">
      <Icon name="failed" />
      <span>{{ t(state.error) }}</span>
      <button type="button" class="tp-link" @click="table.reload()">{{ t(words.retry) }}</button>
    </div>

    <template v-if="shows(config, 'table')">
      <Rows
        v-if="state.rows.length > 0 || state.loading"
        :config="config"
        :table="table"
        :state="state"
        :selecting="buttons.bulk.length > 0"
        :linking="buttons.links.length > 0"
      >
        <template v-for="name in cellSlots()" #[name]="{ row }"><slot :name="name" :row="row" /></template>
        <template #links="{ row }">
          <ActionButtons as-links :buttons="buttons.links" :subject="row" :pressing="pressing(row)" />
        </template>
      </Rows>
      <div v-else-if="!state.error" class="tp-state" role="status">
        <Icon name="empty" />
        <span>{{
          t(Object.keys(state.query.filters).length > 0 ? words.noMatches : (config.emptyText ?? words.empty))
        }}</span>
      </div>
    </template>

    <Pager v-if="shows(config, 'paging') && state.items.length > 0" :table="table" :state="state" />
    <component :is="actions.Dialogs" />
  </section>
</template>
