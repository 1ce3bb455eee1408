<script setup lang="ts">
import type { Text } from '@orrery/actions';
import { localize as t } from '@orrery/sdk';
import { say } from '@orrery/table-page';
import { api } from '../api.ts';
import { useAnswer } from '../records/answer.ts';
import Reasons from './Reasons.vue';
import { questionAbout } from './targets.ts';

const { username, target } = defineProps<{ username: string; target: string; roleName: (key: string) => Text }>();

const state = useAnswer(
  () => ({ username, ...questionAbout(target) }),
  (query, signal) => api.get('/api/admin/access/explain', { params: { query }, signal }),
);
</script>

<template>
  <section class="orrery-card" role="status" :aria-busy="state.loading">
    <p v-if="state.error">{{ state.error }}</p>
    <template v-else-if="state.answer">
      <h2 :class="{ allowed: state.answer.allowed }">
        {{ t(state.answer.allowed ? say('Allowed', '允许') : say('Not allowed', '不允许')) }}
      </h2>
      <ul>
        <li v-if="state.answer.userDisabled">{{ t(say('This user is disabled.', '该用户已停用。')) }}</li>
        <Reasons :answer="state.answer" :role-name />
        <li v-if="state.answer.missing.length > 0">
          {{ t(say('None of their roles has', '其角色均未持有')) }}
          <b>{{ state.answer.missing.join(t(say(' or ', ' 或 '))) }}</b>
        </li>
        <li v-if="state.answer.rolesThatWould.length > 0">
          {{ t(say('Roles that would allow it:', '可授予此权限的角色：')) }}
          {{ state.answer.rolesThatWould.map((key) => t(roleName(key))).join(', ') }}
        </li>
      </ul>
    </template>
  </section>
</template>

<style scoped>
h2 {
  color: var(--orrery-danger);
}

h2.allowed {
  color: var(--orrery-success);
}
</style>
