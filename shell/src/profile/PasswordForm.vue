<script setup lang="ts">
import { reactive } from 'vue';
import { callAsUser } from '../account/account.ts';
import { Refusal } from '../account/admin-api.ts';
import { useSubmission } from '../controls/submission.ts';
import TextField from '../controls/TextField.vue';
import { say } from '../preferences/language.ts';
import SaveRow from './SaveRow.vue';

defineProps<{ username: string }>();
const emit = defineEmits<{ changed: [] }>();

const EMPTY = { current: '', password: '', repeated: '' };
const form = reactive({ ...EMPTY });

const change = useSubmission(async () => {
  const { current, password, repeated } = form;
  if (password !== repeated) {
    const message = say('The two passwords differ.', '两次输入的密码不一致。');
    throw new Refusal(400, { errors: [{ path: 'repeated', message }] });
  }
  await callAsUser('PUT', '/me/password', { current, password });
  Object.assign(form, EMPTY);
  emit('changed');
}, Object.keys(EMPTY));
</script>

<template>
  <form class="o-form" @submit.prevent="change.run()">
    <!-- Tells a password manager whose password this is. -->
    <input hidden readonly autocomplete="username" :value="username" />
    <TextField
      v-model="form.current"
      :label="say('Current password', '当前密码')"
      :error="change.fields.current"
      type="password"
      autocomplete="current-password"
      required
    />
    <TextField
      v-model="form.password"
      :label="say('New password', '新密码')"
      :error="change.fields.password"
      type="password"
      autocomplete="new-password"
      required
    />
    <TextField
      v-model="form.repeated"
      :label="say('Repeat the new password', '确认新密码')"
      :error="change.fields.repeated"
      type="password"
      autocomplete="new-password"
      required
    />
    <SaveRow
      :submission="change"
      :label="say('Change password', '修改密码')"
      :done-text="say('Password changed.', '密码已修改。')"
    />
  </form>
</template>
