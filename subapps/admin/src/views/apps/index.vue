<script setup lang="ts">
import { usePage } from '@orrery/sdk/vue';
import AppDetail from '../../apps/AppDetail.vue';
import AppList from '../../apps/AppList.vue';

// One app is a query of this page rather than a page of its own, so that a single grant opens both.
const page = usePage();
</script>

<template>
  <AppDetail v-if="page.query.app" :key="page.query.app" :name="page.query.app" />
  <AppList v-else />
</template>
