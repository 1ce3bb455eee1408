<script setup lang="ts">
import { portal } from '@orrery/sdk';
import { defineTable, say, TablePage } from '@orrery/table-page/vue';
import { path } from '../../api.ts';
import { exportOf } from '../../files/exports.ts';
import { codes } from '../../generated/codes.ts';
import { searchFilter } from '../../records/fields.ts';
import { addButton, deleteLink, editLink } from '../../records/steps.ts';
import { words } from '../../records/words.ts';
import { actions, ADMIN_ROLE, DATA_SCOPES, labels } from '../../roles/actions.ts';

const config = defineTable({
  title: say('Roles', '角色'),
  source: '/roles',
  rowKey: 'key',
  defaultSort: 'name',
  actions,
  filters: [searchFilter],
  columns: [
    { key: 'name', title: words.name, sortable: true },
    { key: 'key', title: words.key, type: 'code', sortable: true },
    { key: 'description', title: labels.description },
    { key: 'dataScope', title: labels.dataScope, value: (role) => DATA_SCOPES[role.dataScope] },
    { key: 'expiresAt', title: labels.expires, type: 'date', phone: false },
    {
      key: 'members',
      title: say('Members', '成员'),
      type: 'number',
      to: ({ key, members }) =>
        members > 0 && portal.can(codes.systemPrincipal) ? path`/system/principal?role=${key}` : undefined,
    },
  ],
  export: exportOf('roles'),
  buttons: [addButton(say('Add role', '新增角色'))],
  rowLinks: [
    editLink,
    {
      label: say('Set menu', '分配菜单'),
      action: 'setMenu',
      permission: 'setMenu',
      when: ({ key }) => key !== ADMIN_ROLE,
    },
    { ...deleteLink, when: ({ builtIn }) => !builtIn },
  ],
});
</script>

<template>
  <TablePage :config="config" />
</template>
