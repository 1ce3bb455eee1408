<script setup lang="ts">
import { TablePage } from '@orrery/table-page/vue';
import { items } from '../items/table.ts';
</script>

<template>
  <TablePage :config="items" />
</template>
