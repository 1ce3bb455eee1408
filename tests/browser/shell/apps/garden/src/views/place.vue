<script setup lang="ts">
import { localize, portal } from '@orrery/sdk';
import { usePage } from '@orrery/sdk/vue';

const page = usePage();
</script>

<template>
  <h1>{{ localize(page.node.title) }} for {{ portal.user?.username ?? 'anybody' }}</h1>
</template>
