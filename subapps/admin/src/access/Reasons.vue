<script setup lang="ts">
import { localize as t } from '@orrery/sdk';
import { say } from '@orrery/table-page';
import type { Text } from '@orrery/actions';
import { describeReason, type Reason } from './targets.ts';

defineProps<{
  answer: { open?: 'public' | 'signed-in'; reasons: Reason[]; disabled: string[] };
  roleName: (key: string) => Text;
}>();
</script>

<template>
  <li v-if="answer.open === 'public'">{{ t(say('It is public: no sign-in is needed.', '公开访问，无需登录。')) }}</li>
  <li v-if="answer.open === 'signed-in'">
    {{ t(say('It is open to everyone signed in.', '所有已登录用户均可访问。')) }}
  </li>
  <li v-for="(reason, index) in answer.reasons" :key="index">
    <b>{{ t(reason.role === '*' ? say('Everyone', '所有人') : roleName(reason.role)) }}</b>
    {{ t(describeReason(reason)) }}
  </li>
  <li v-for="code in new Set(answer.disabled)" :key="code">
    {{ t(say(`${code} is disabled, for everyone.`, `${code} 已对所有人停用。`)) }}
  </li>
</template>
