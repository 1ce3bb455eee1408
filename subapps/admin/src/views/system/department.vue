<script setup lang="ts">
import { defineTable, mentions, say, TablePage } from '@orrery/table-page/vue';
import { path } from '../../api.ts';
import { actions, labels } from '../../departments/actions.ts';
import { loadDepartments } from '../../departments/rows.ts';
import { codes } from '../../generated/codes.ts';
import { addBelowLink, addButton, deleteLink, editLink } from '../../records/steps.ts';
import { words } from '../../records/words.ts';

const config = defineTable({
  title: say('Departments', '部门'),
  source: async ({ signal }) => ({ items: await loadDepartments(signal) }),
  rowKey: 'key',
  actions,
  tree: {
    children: (department) => department.children,
    openLevels: Infinity,
    matches: ({ name, key, leaderName, hrbpName }, { q }) => mentions([name, key, leaderName, hrbpName], String(q)),
  },
  filters: [{ key: 'q', label: words.search, placeholder: say('Name, key or person', '名称、标识或人员') }],
  columns: [
    { key: 'name', title: words.name },
    { key: 'key', title: words.key, type: 'code', phone: false },
    { key: 'leaderName', title: labels.leader, phone: false },
    { key: 'hrbpName', title: labels.hrbp, phone: false },
  ],
  buttons: [addButton(say('Add department', '新增部门'))],
  rowLinks: [
    {
      label: say('People', '成员'),
      to: ({ key }) => path`/system/principal?department=${key}`,
      permission: codes.systemPrincipal,
    },
    editLink,
    addBelowLink,
    deleteLink,
  ],
});
</script>

<template>
  <TablePage :config="config" />
</template>
