<script setup lang="ts" generic="Subject">
import { localize as t } from '@orrery/sdk';
import { usePage } from '@orrery/sdk/vue';
import { ElButton } from 'element-plus';
import { controlsOf, type Pressing } from '../list/buttons.ts';
import type { Button } from '../list/config.ts';

defineProps<{ buttons: readonly Button<Subject, string>[]; subject: Subject; pressing: Pressing; asLinks?: boolean }>();
const page = usePage();
</script>

<template>
  <template
    v-for="{ key, label, kind, to, disabled, busy, press } in controlsOf(buttons, subject, pressing)"
    :key="key"
  >
    <a v-if="asLinks && to" class="tp-link" :href="page.href(to)">{{ t(label) }}</a>
    <button
      v-else-if="asLinks"
      type="button"
      class="tp-link"
      :class="{ 'tp-link-danger': kind === 'danger' }"
      :disabled="disabled"
      :aria-busy="busy"
      :aria-disabled="busy || disabled"
      @click="press"
    >
      {{ t(label) }}
    </button>
    <ElButton v-else-if="to" tag="a" :href="page.href(to)" :type="kind">{{ t(label) }}</ElButton>
    <ElButton
      v-else
      :type="kind"
      :plain="kind === 'danger'"
      :disabled="disabled"
      :aria-busy="busy"
      :aria-disabled="busy || disabled"
      @click="press"
    >
      {{ t(label) }}
    </ElButton>
  </template>
</template>
