<script setup lang="ts">
import { defineTable, say, TablePage } from '@orrery/table-page/vue';
import { actions, addPost } from '../../posts/actions.ts';
import { searchFilter } from '../../records/fields.ts';
import { addButton, deleteLink, editLink } from '../../records/steps.ts';
import { words } from '../../records/words.ts';

const config = defineTable({
  title: say('Posts', '岗位'),
  source: '/posts',
  rowKey: 'key',
  actions,
  filters: [searchFilter],
  columns: [
    { key: 'name', title: words.name },
    { key: 'key', title: words.key, type: 'code' },
    { key: 'members', title: say('People', '人数'), type: 'number' },
  ],
  emptyText: say(
    'No posts yet. A post is a job title, and grants nothing.',
    '还没有岗位。岗位只是职务名称，不授予任何权限。',
  ),
  buttons: [addButton(addPost)],
  rowLinks: [editLink, deleteLink],
});
</script>

<template>
  <TablePage :config="config" />
</template>
