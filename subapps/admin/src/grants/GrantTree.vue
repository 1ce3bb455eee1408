<script setup lang="ts">
import { localize } from '@orrery/sdk';
import { defineTable, say, TablePage } from '@orrery/table-page/vue';
import { computed } from 'vue';
import { words } from '../records/words.ts';
import { resourceTree, type NodeRow } from '../resources/rows.ts';
import { setWildcard, tick, ticksOf } from './ticks.ts';

const { roots, locked = [] } = defineProps<{
  roots: NodeRow[];
  /** Codes that the resources grant by themselves, which cannot be taken away here. */
  locked?: string[];
}>();
const grants = defineModel<string[]>({ default: () => [] });
const ticks = computed(() => ticksOf(roots, [...grants.value, ...locked]));
const lockedTicks = computed(() => ticksOf(roots, locked));

const config = defineTable<NodeRow>({
  title: say('Pages and buttons', '页面和按钮'),
  source: async () => ({ items: roots }),
  rowKey: 'key',
  url: false,
  tree: resourceTree,
  filters: [{ key: 'q', label: words.search, placeholder: say('Title or code', '标题或编码') }],
  columns: [
    { key: 'title', title: say('Resource', '资源'), value: ({ node }) => node.title },
    { key: 'count', title: say('Granted', '已授予'), type: 'number', width: 90, phone: false },
    { key: 'wildcard', title: say('All', '全部'), width: 56 },
  ],
});

const checked = ({ target }: Event) => (target as HTMLInputElement).checked;
const isLocked = (row: NodeRow) => lockedTicks.value.get(row.key)?.state === 'on';
const isPublic = (row: NodeRow) => !!row.node.public && row.children.length === 0;

function wildcardLabel(row: NodeRow) {
  const title = localize(row.node.title);
  return localize(say(`All in ${title}, now and later`, `${title} 中的全部（含新增）`));
}

// What a locked child keeps ticked would otherwise differ from what the browser has just drawn.
function press(event: Event, row: NodeRow) {
  const box = event.target as HTMLInputElement;
  const next = tick(roots, grants.value, row, box.checked);
  grants.value = next;
  const state = ticksOf(roots, [...next, ...locked]).get(row.key)?.state;
  box.checked = state === 'on';
  box.indeterminate = state === 'some';
}

/** Enter in the search box must not submit the form around the tree. */
function keepEnter(event: KeyboardEvent) {
  if (event.target instanceof HTMLInputElement) event.preventDefault();
}
</script>

<template>
  <div class="grant-tree" @keydown.enter="keepEnter">
    <TablePage :config="config">
      <template #cell-title="{ row }">
        <label
          :class="row.kind"
          :title="isLocked(row) ? localize(say('Granted by the resource itself', '由资源本身固定授予')) : row.node.code"
        >
          <input
            type="checkbox"
            :checked="ticks.get(row.key)?.state === 'on' || isPublic(row)"
            :indeterminate="ticks.get(row.key)?.state === 'some'"
            :disabled="isLocked(row) || ticks.get(row.key)?.total === 0"
            @change="press($event, row)"
          />
          {{ localize(row.node.title) }}
        </label>
      </template>
      <template #cell-count="{ row }">
        <span v-if="row.children.length > 0" class="tp-muted"
          >{{ ticks.get(row.key)?.granted }} / {{ ticks.get(row.key)?.total }}</span
        >
      </template>
      <template #cell-wildcard="{ row }">
        <input
          v-if="row.children.length > 0"
          type="checkbox"
          :aria-label="wildcardLabel(row)"
          :checked="!!ticks.get(row.key)?.wildcard"
          :disabled="ticks.get(row.key)?.wildcard === 'above'"
          @change="grants = setWildcard(roots, grants, row, checked($event))"
        />
      </template>
    </TablePage>
  </div>
</template>

<style scoped>
.grant-tree :deep(.tp-scroll) {
  height: clamp(220px, 100dvh - 500px, 620px);
  max-height: none;
}

.grant-tree :deep(.tp-filters) {
  flex-basis: 120px;
}

label {
  cursor: pointer;
}

label.button {
  font-weight: 400;
}

input {
  width: 16px;
  height: 16px;
  margin: 0 4px 2px 0;
  vertical-align: middle;
  accent-color: var(--orrery-primary);
}
</style>
