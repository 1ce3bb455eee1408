<script setup lang="ts">
import { onMounted, reactive, useTemplateRef } from 'vue';
import { useSubmission } from '../controls/submission.ts';
import TextField from '../controls/TextField.vue';
import { say } from '../preferences/language.ts';
import { me, signIn, startError } from './account.ts';

const credentials = reactive({ username: me.value?.user.username ?? '', password: '' });
const form = useTemplateRef('form');

const submission = useSubmission(async () => {
  await signIn({ ...credentials, username: credentials.username.trim() });
  if (!me.value && !startError.value) {
    throw new Error(
      say('The browser did not keep the sign-in. Allow cookies.', '浏览器未保存登录状态，请允许 Cookie。'),
    );
  }
});

onMounted(() => form.value?.querySelector<HTMLElement>('input:invalid')?.focus());
</script>

<template>
  <form ref="form" class="o-form" @submit.prevent="submission.run()">
    <TextField
      v-model="credentials.username"
      :label="say('Username', '用户名')"
      name="username"
      autocomplete="username"
      autocapitalize="none"
      spellcheck="false"
      required
    />
    <TextField
      v-model="credentials.password"
      :label="say('Password', '密码')"
      name="password"
      type="password"
      autocomplete="current-password"
      :autofocus="!!me"
      required
    />
    <p v-if="submission.error" class="o-problem" role="alert">{{ submission.error }}</p>
    <button class="o-button primary" type="submit" :aria-busy="submission.busy">{{ say('Sign in', '登录') }}</button>
  </form>
</template>

<style scoped>
.o-button {
  min-height: 40px;
  margin-top: 6px;
}

[aria-busy='true'] {
  cursor: progress;
}
</style>
