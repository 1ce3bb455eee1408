<script setup lang="ts">
import type { ResourceNode } from '@orrery/access';
import { defineTable, say, TablePage } from '@orrery/table-page/vue';
import { computed } from 'vue';
import { api } from '../api.ts';

const { subject } = defineProps<{ subject: { username: string } | { role: string } }>();

const below = ({ children }: ResourceNode, type: ResourceNode['type']) =>
  children.filter((child) => child.type === type);

const config = computed(() =>
  defineTable<ResourceNode>({
    title: say('Their menu', '其菜单'),
    params: subject,
    async source({ signal }) {
      const { resources } = await api.get('/api/admin/access/preview', { params: { query: subject }, signal });
      return { items: resources };
    },
    rowKey: 'code',
    url: false,
    show: { buttons: false },
    tree: { children: (node) => below(node, 'MN'), openLevels: 3 },
    emptyText: say('They would see no app at all.', '看不到任何应用。'),
    columns: [
      { key: 'title', title: say('Menu', '菜单') },
      {
        key: 'hidden',
        title: say('Buttons', '按钮'),
        tags: (node) => [
          ...(node.hidden ? [{ label: say('Not in the menu', '不在菜单中显示'), tone: 'warning' as const }] : []),
          ...below(node, 'BT').map(({ title }) => ({ label: title })),
        ],
      },
    ],
  }),
);
</script>

<template>
  <TablePage :config />
</template>
