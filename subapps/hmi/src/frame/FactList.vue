<script setup lang="ts">
import { NOTHING } from '../words.ts';

defineProps<{ facts: [name: string, value: string | undefined][] }>();
</script>

<template>
  <dl class="hmi-facts">
    <div v-for="[name, value] in facts" :key="name">
      <dt>{{ name }}</dt>
      <dd>{{ value || NOTHING }}</dd>
    </div>
  </dl>
</template>
