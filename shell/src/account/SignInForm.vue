<script setup lang="ts">
import { nextTick, onMounted, reactive, useTemplateRef, watch } from 'vue';
import { useSubmission } from '../controls/submission.ts';
import TextField from '../controls/TextField.vue';
import { say } from '../preferences/language.ts';
import { me, portalInfo, signIn, startError } from './account.ts';
import { Refusal } from './admin-api.ts';
import SingleSignOn from './SingleSignOn.vue';

const credentials = reactive({ username: me.value?.user.username ?? '', password: '' });
const form = useTemplateRef('form');

/** What ADMIN has asked for besides the password. A field that it has not asked for is undefined. */
const more = reactive<{ code?: string; newPassword?: string; repeated?: string }>({});
watch(
  () => credentials.username,
  () => Object.assign(more, { code: undefined, newPassword: undefined }),
);

const focusFirstEmpty = () => form.value?.querySelector<HTMLElement>('input:invalid')?.focus();

const submission = useSubmission(async () => {
  const { code, newPassword, repeated } = more;
  if (newPassword !== undefined && newPassword !== repeated) {
    throw new Refusal(400, {
      errors: [{ path: 'repeated', message: say('The two passwords differ.', '两次输入的密码不一致。') }],
    });
  }
  try {
    await signIn({ ...credentials, username: credentials.username.trim(), code, newPassword });
  } catch (error) {
    const asked = error instanceof Refusal ? error.code : undefined;
    if (asked === 'code-required') more.code = '';
    else if (asked === 'password-change-required') Object.assign(more, { newPassword: '', repeated: '' });
    else throw error;
    return nextTick(focusFirstEmpty);
  }
  if (!me.value && !startError.value) {
    throw new Error(
      say('The browser did not keep the sign-in. Allow cookies.', '浏览器未保存登录状态，请允许 Cookie。'),
    );
  }
}, ['newPassword', 'repeated']);

onMounted(focusFirstEmpty);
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
    <TextField
      v-if="more.code !== undefined"
      v-model="more.code"
      :label="say('One-time or recovery code', '动态码或恢复码')"
      autocomplete="one-time-code"
      autocapitalize="none"
      required
    />
    <template v-if="more.newPassword !== undefined && more.repeated !== undefined">
      <span role="status">{{ say('Choose a new password to continue.', '请先设置新密码。') }}</span>
      <TextField
        v-model="more.newPassword"
        :label="say('New password', '新密码')"
        :error="submission.fields.newPassword"
        type="password"
        autocomplete="new-password"
        required
      />
      <TextField
        v-model="more.repeated"
        :label="say('Repeat the new password', '确认新密码')"
        :error="submission.fields.repeated"
        type="password"
        autocomplete="new-password"
        required
      />
    </template>
    <p v-if="submission.error" class="o-problem" role="alert">{{ submission.error }}</p>
    <button class="o-button primary" type="submit" :aria-busy="submission.busy">{{ say('Sign in', '登录') }}</button>
    <SingleSignOn v-if="portalInfo.singleSignOn" :label="portalInfo.singleSignOn" />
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
