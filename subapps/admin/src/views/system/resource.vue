<script setup lang="ts">
import type { StepContext } from '@orrery/actions';
import { useCan, usePage } from '@orrery/sdk/vue';
import { defineTable, say, TablePage, type TableHandle, type Tag } from '@orrery/table-page/vue';
import { computed, ref } from 'vue';
import { importButton } from '../../files/exports.ts';
import { loadRoutes } from '../../grants/routes.ts';
import { useAnswer } from '../../records/answer.ts';
import { addBelowLink, addButton, deleteLink, editLink } from '../../records/steps.ts';
import { words } from '../../records/words.ts';
import { actions } from '../../resources/actions.ts';
import DraggableTitle from '../../resources/DraggableTitle.vue';
import GuardedRoutes from '../../resources/GuardedRoutes.vue';
import OrderControls from '../../resources/OrderControls.vue';
import { flatten, KINDS, loadRows, resourceTree, type NodeRow } from '../../resources/rows.ts';

const list = ref<TableHandle<NodeRow>>();
const mayEdit = useCan('edit');
let roots: NodeRow[] = [];

const page = usePage();
const routes = useAnswer(
  () => page.active,
  (_active, signal) => loadRoutes(signal),
);
const routesOf = ({ node }: NodeRow) =>
  routes.answer?.filter(({ permission }) =>
    permission.some((code) => code === node.code || code === node.secondCode),
  ) ?? [];

function tagsOf({ node, kind }: NodeRow): Tag[] {
  const tags: (Tag | false | undefined)[] = [
    { label: KINDS[kind], tone: kind === 'page' || kind === 'link' ? 'info' : 'neutral' },
    !node.declared && { label: say('Custom', '自定义'), tone: 'success' },
    node.hidden && { label: say('Hidden', '隐藏'), tone: 'warning' },
    node.public && { label: say('Public', '公开'), tone: 'warning' },
    node.disabled && { label: say('Disabled', '已停用'), tone: 'danger' },
  ];
  return tags.filter((tag) => !!tag);
}

const config = computed(() =>
  defineTable({
    title: say('Resources', '资源'),
    source: async ({ signal }) => ({ items: (roots = await loadRows(signal)) }),
    rowKey: 'key',
    tree: resourceTree,
    actions,
    filters: [
      { key: 'q', label: words.search, placeholder: say('Title, code or address', '标题、编码或地址') },
      {
        key: 'kind',
        label: say('Type', '类型'),
        type: 'select',
        options: Object.entries(KINDS).map(([value, label]) => ({ value, label })),
      },
    ],
    columns: [
      { key: 'title', title: say('Title', '标题'), value: ({ node }) => node.title },
      { key: 'kind', title: say('Type', '类型'), tags: tagsOf, phone: false },
      { key: 'node.code', title: say('Code', '编码'), type: 'code', phone: false },
      {
        key: 'address',
        title: say('Address', '地址'),
        type: 'code',
        value: ({ node }) => node.path ?? node.uri,
        phone: false,
      },
      { key: 'routes', title: say('API', '接口'), phone: false },
      ...(mayEdit.value ? [{ key: 'order', title: say('Order', '排序'), width: 80 }] : []),
    ],
    export: { url: '/exports/resources', permission: 'export' },
    buttons: [importButton, addButton(say('Add resource', '新增资源'))],
    rowLinks: [
      editLink,
      { ...addBelowLink, when: ({ kind }) => kind !== 'button' && kind !== 'link' },
      { ...deleteLink, when: ({ node }) => !node.declared },
    ],
  }),
);

const move = async (row: NodeRow, to: NodeRow) => list.value?.run('move', { row, rows: [to] });

function reveal({ params }: StepContext<NodeRow, { parent: string }>) {
  const parent = flatten(roots).find(({ key }) => key === params.parent);
  for (let row = parent; row; row = row.parent) list.value?.setOpen(true, row.key);
}
</script>

<template>
  <TablePage ref="list" :config="config" :steps="{ reveal }">
    <template #cell-title="{ row }"><DraggableTitle :row="row" :movable="mayEdit" @move="move" /></template>
    <template #cell-routes="{ row }"
      ><GuardedRoutes v-if="routesOf(row).length > 0" :code="row.node.code" :routes="routesOf(row)"
    /></template>
    <template #cell-order="{ row }"><OrderControls :row="row" :move="move" /></template>
  </TablePage>
</template>
