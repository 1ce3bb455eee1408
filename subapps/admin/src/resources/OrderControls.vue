<script setup lang="ts">
import { localize } from '@orrery/sdk';
import { say } from '@orrery/table-page';
import { computed, nextTick } from 'vue';
import type { NodeRow } from './rows.ts';

const { row, move } = defineProps<{ row: NodeRow; move: (row: NodeRow, to: NodeRow) => Promise<unknown> }>();

const steps = computed(() => {
  const place = row.siblings.indexOf(row);
  const title = localize(row.node.title);
  return [
    { to: row.siblings[place - 1], label: say(`Move ${title} up`, `上移 ${title}`), shape: 'M12 19V5M7 10l5-5 5 5' },
    { to: row.siblings[place + 1], label: say(`Move ${title} down`, `下移 ${title}`), shape: 'M12 5v14M7 14l5 5 5-5' },
  ];
});

async function step({ currentTarget }: Event, to: NodeRow) {
  await move(row, to);
  await nextTick();
  // A row loses the focus when it moves in the document, and the keyboard should be able to move it again.
  if (document.activeElement === document.body) (currentTarget as HTMLElement).focus();
}
</script>

<template>
  <span v-if="row.siblings.length > 1" class="order">
    <button
      v-for="({ to, label, shape }, index) in steps"
      :key="index"
      type="button"
      class="tp-square"
      :title="localize(label)"
      :aria-label="localize(label)"
      :aria-disabled="!to"
      @click="to && step($event, to)"
    >
      <svg class="tp-icon" viewBox="0 0 24 24" aria-hidden="true"><path :d="shape" /></svg>
    </button>
  </span>
</template>

<style scoped>
.order {
  display: flex;
}

.order .tp-square {
  min-width: 28px;
  height: 28px;
}
</style>
