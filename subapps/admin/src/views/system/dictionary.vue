<script setup lang="ts">
import { defineTable, say, TablePage } from '@orrery/table-page/vue';
import { actions, itemsLabel } from '../../dictionaries/actions.ts';
import { searchFilter } from '../../records/fields.ts';
import { addButton, deleteLink, editLink } from '../../records/steps.ts';
import { firstTags } from '../../records/tags.ts';
import { words } from '../../records/words.ts';

const config = defineTable({
  title: say('Dictionaries', '字典'),
  source: '/dictionaries',
  rowKey: 'key',
  actions,
  filters: [searchFilter],
  columns: [
    { key: 'name', title: words.name },
    { key: 'key', title: words.key, type: 'code' },
    {
      key: 'items',
      title: itemsLabel,
      tags: ({ items }) =>
        firstTags(
          items.map(({ label, disabled }) => ({ label, tone: disabled ? 'neutral' : 'info' })),
          6,
        ),
    },
  ],
  emptyText: say(
    'No dictionaries yet. A dictionary is a list of choices that any app can read.',
    '还没有字典。字典是可供任何应用读取的一组选项。',
  ),
  buttons: [addButton(say('Add dictionary', '新增字典'))],
  rowLinks: [editLink, deleteLink],
});
</script>

<template>
  <TablePage :config="config" />
</template>
