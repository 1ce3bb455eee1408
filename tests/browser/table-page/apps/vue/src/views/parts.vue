<script setup lang="ts">
import { TablePage, useActions } from '@orrery/table-page/vue';
import { actions, parts } from '../../../parts.ts';

const { run, Dialogs } = useActions(actions);
</script>

<template>
  <TablePage :config="parts">
    <template #cell-shelf="{ row }">Shelf of {{ row.id }}</template>
  </TablePage>
  <button @click="run('greet')">Greet</button>
  <Dialogs />
</template>
