<script setup lang="ts">
import { computed } from 'vue';
import { say } from '../preferences/language.ts';
import PreferenceButtons from '../preferences/PreferenceButtons.vue';
import { router } from '../routes/router.ts';
import Brand from './Brand.vue';

const signInHref = computed(() => `/login?${new URLSearchParams({ redirect: router.currentRoute.value.fullPath })}`);
</script>

<template>
  <header>
    <Brand class="brand" />
    <PreferenceButtons />
    <a class="o-button" :href="signInHref">{{ say('Sign in', '登录') }}</a>
  </header>
</template>

<style scoped>
header {
  display: flex;
  align-items: center;
  gap: 6px;
  padding: 9px 20px;
  background: var(--orrery-surface);
  box-shadow: 0 1px var(--orrery-border);
}

.brand {
  flex: 1;
}
</style>
