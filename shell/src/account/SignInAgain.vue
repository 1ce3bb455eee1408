<script setup lang="ts">
import { onBeforeUnmount, onMounted, useTemplateRef } from 'vue';
import { say } from '../preferences/language.ts';
import SignInForm from './SignInForm.vue';

const dialog = useTemplateRef('dialog');
const show = () => dialog.value?.showModal();

onMounted(show);
// Closing, unlike removing, gives the focus back to the field that the user was in.
onBeforeUnmount(() => dialog.value?.close());
</script>

<template>
  <dialog
    ref="dialog"
    class="o-dialog"
    aria-labelledby="sign-in-again"
    @cancel.prevent
    @close="show"
    @keydown.stop
    @focusin.stop
  >
    <h2 id="sign-in-again">{{ say('Your sign-in has ended', '登录已失效') }}</h2>
    <p class="o-muted">
      {{ say('Sign in again to continue. What you typed is still here.', '请重新登录以继续，已填写的内容不会丢失。') }}
    </p>
    <SignInForm />
  </dialog>
</template>

<style scoped>
dialog {
  width: 400px;
  padding: 28px;
}

dialog::backdrop {
  backdrop-filter: blur(14px);
}

h2 {
  margin: 0;
  font-size: 20px;
}

p {
  margin: 4px 0 20px;
}
</style>
