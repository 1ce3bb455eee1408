<script setup lang="ts">
import { formatTime, localize } from '@orrery/sdk';
import { defineTable, say, TablePage, type Tag } from '@orrery/table-page/vue';
import { computed } from 'vue';
import { exportOf, importButton } from '../../files/exports.ts';
import { useNames } from '../../records/directory.ts';
import { addButton, deleteLink, editLink } from '../../records/steps.ts';
import { words } from '../../records/words.ts';
import { actions, type User } from '../../users/actions.ts';
import { labels } from '../../users/fields.ts';

const roles = useNames('roles');
const departments = useNames('departments');

const active = { value: 'active', label: say('Active', '正常'), tone: 'success' } as const;
const disabled = { value: 'disabled', label: say('Disabled', '已停用'), tone: 'neutral' } as const;
const disable = { label: say('Disable', '停用'), action: 'disable', permission: 'edit' } as const;
const enable = { label: say('Enable', '启用'), action: 'enable', permission: 'edit' } as const;

function roleTag({ expiries }: User, key: string): Tag {
  const until = expiries.find(({ role }) => role === key)?.until;
  if (!until) return { label: roles.of(key), tone: 'info' };
  const [name, day] = [localize(roles.of(key)), formatTime(until, { dateStyle: 'medium' })];
  return { label: say(`${name}, until ${day}`, `${name}（至 ${day}）`), tone: 'warning' };
}

function statusTags({ status, signInWith, hasPassword }: User): Tag[] {
  const waiting = signInWith === 'password' && !hasPassword && status === 'active';
  return [waiting ? { label: say('No password', '未设密码'), tone: 'warning' } : { active, disabled }[status]];
}

const config = computed(() =>
  defineTable({
    title: say('Users', '用户'),
    source: '/users',
    rowKey: 'username',
    defaultSort: 'username',
    actions,
    filters: [
      { key: 'q', label: words.search, placeholder: say('Name, username or email', '姓名、用户名或邮箱') },
      { key: 'department', label: labels.department, type: 'select', options: departments.options() },
      { key: 'role', label: say('Role', '角色'), type: 'select', options: roles.options() },
      { key: 'status', label: labels.status, type: 'select', options: [active, disabled] },
    ],
    columns: [
      { key: 'name', title: labels.name, sortable: true },
      { key: 'username', title: labels.username, type: 'code', sortable: true },
      {
        key: 'department',
        title: labels.department,
        value: ({ department }) => department && departments.of(department),
      },
      {
        key: 'roles',
        title: labels.roles,
        tags: (user) => user.roles.map((key) => roleTag(user, key)),
      },
      { key: 'status', title: labels.status, tags: statusTags },
    ],
    export: exportOf('users'),
    buttons: [
      { ...importButton, label: say('Template', '模板'), action: 'template' },
      importButton,
      addButton(say('Add user', '新增用户')),
    ],
    bulkButtons: [enable, disable],
    rowLinks: [
      editLink,
      { label: say('Set roles', '分配角色'), action: 'setRoles', permission: 'setRole' },
      {
        label: say('Reset password', '重置密码'),
        action: 'resetPassword',
        permission: 'resetPwd',
        when: ({ signInWith }) => signInWith === 'password',
      },
      {
        label: say('Reset codes', '重置动态码'),
        action: 'resetTwoStep',
        permission: 'resetPwd',
        when: ({ twoStep }) => twoStep,
      },
      { ...disable, when: ({ status }) => status === 'active' },
      { ...enable, when: ({ status }) => status === 'disabled' },
      deleteLink,
    ],
  }),
);
</script>

<template>
  <TablePage :config="config">
    <template #cell-name="{ row }">
      {{ row.name }}
      <div v-if="row.email" class="email">{{ row.email }}</div>
    </template>
  </TablePage>
</template>

<style scoped>
.email {
  color: var(--orrery-text-muted);
  font-size: 12px;
  font-weight: 400;
  line-height: 16px;
}
</style>
