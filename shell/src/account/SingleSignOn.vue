<script setup lang="ts">
import { computed } from 'vue';
import { say } from '../preferences/language.ts';
import { safeRedirect } from '../routes/redirect.ts';
import { me } from './account.ts';

defineProps<{ label: string }>();

const query = new URLSearchParams(location.search);
const redirect = me.value ? '/' : safeRedirect(query.get('redirect'), location.origin);

const failure = computed(() => {
  switch (me.value ? null : query.get('error')) {
    case null:
      return undefined;
    case 'name-taken':
      return say(
        'Another account has your username. Ask an administrator to link it.',
        '你的用户名已被其他账号使用，请联系管理员关联。',
      );
    case 'disabled':
      return say('Your account is disabled.', '你的账号已停用。');
    default:
      return say('Single sign-on did not work. Try again.', '单点登录失败，请重试。');
  }
});
</script>

<template>
  <p v-if="failure" class="o-problem" role="alert">{{ failure }}</p>
  <!-- Signing in again happens in a new browser tab, so that this one keeps what was typed. -->
  <a
    class="o-button"
    :href="`/api/admin/sso/start?redirect=${encodeURIComponent(redirect)}`"
    :target="me ? '_blank' : undefined"
  >
    {{ label }}
  </a>
</template>

<style scoped>
a {
  min-height: 40px;
}
</style>
