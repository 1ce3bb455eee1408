<script lang="ts">
import { localize } from '@orrery/sdk';
import { ref } from 'vue';
import type { NodeRow } from './rows.ts';

/** Shared by all titles. */
let dragged: NodeRow | undefined;
</script>

<script setup lang="ts">
const { row } = defineProps<{ row: NodeRow; movable: boolean }>();
const emit = defineEmits<{ move: [row: NodeRow, to: NodeRow] }>();
const landing = ref<'above' | 'below'>();

function pickUp(picked?: NodeRow) {
  dragged = picked;
}

function hover(event: DragEvent) {
  if (!dragged || dragged === row || dragged.siblings !== row.siblings) return;
  event.preventDefault();
  landing.value = row.siblings.indexOf(dragged) > row.siblings.indexOf(row) ? 'above' : 'below';
}

function drop() {
  if (dragged && landing.value) emit('move', dragged, row);
  landing.value = undefined;
}
</script>

<template>
  <span
    class="title"
    :class="[landing, row.kind]"
    :draggable="movable && row.siblings.length > 1"
    @dragstart="pickUp(row)"
    @dragend="pickUp()"
    @dragenter="hover"
    @dragover="hover"
    @dragleave="landing = undefined"
    @drop.prevent="drop"
  >
    {{ localize(row.node.title) }}
  </span>
</template>

<style scoped>
.title {
  display: inline-block;
  min-width: 120px;
  line-height: 30px;
  vertical-align: middle;
}

.title[draggable='true'] {
  cursor: grab;
}

.button {
  font-weight: 400;
}

.above {
  box-shadow: 0 -2px var(--orrery-primary);
}

.below {
  box-shadow: 0 2px var(--orrery-primary);
}
</style>
