<script setup lang="ts">
import { portalInfo } from '../account/account.ts';
import logo from './logo.svg';
</script>

<template>
  <span class="brand">
    <img :src="portalInfo.logo ?? logo" alt="" />
    <span class="o-clip">{{ portalInfo.name }}</span>
  </span>
</template>

<style scoped>
.brand {
  display: flex;
  align-items: center;
  gap: 10px;
  min-width: 0;
  font-size: 16px;
  font-weight: 600;
}

img {
  flex: none;
  width: 30px;
  height: 30px;
  object-fit: contain;
}
</style>
