<script setup lang="ts">
import { nextTick, reactive, ref, useId, useTemplateRef } from 'vue';

defineOptions({ inheritAttrs: false });
const { width = 220 } = defineProps<{ width?: number }>();

const MARGIN = 8;
const id = useId();
const open = ref(false);
const place = reactive({ top: '', left: '', maxHeight: '' });
const trigger = useTemplateRef('trigger');
const panel = useTemplateRef('panel');

const options = () => [...(panel.value?.querySelectorAll<HTMLElement>('a[href], button:enabled') ?? [])];

function toggle(event: ToggleEvent): void {
  open.value = event.newState === 'open';
  const box = trigger.value?.getBoundingClientRect();
  if (!open.value || !box) return;
  const left = box.left + width < innerWidth ? box.left : box.right - width;
  place.top = `${box.bottom + 6}px`;
  place.left = `${Math.max(MARGIN, left)}px`;
  place.maxHeight = `${Math.min(560, innerHeight - box.bottom - 2 * MARGIN)}px`;
}

async function step(by: number): Promise<void> {
  if (!open.value) trigger.value?.click();
  await nextTick();
  const all = options();
  const at = all.indexOf(document.activeElement as HTMLElement);
  all.at(at === -1 && by < 0 ? -1 : (at + by) % all.length)?.focus();
}

function choose(event: Event): void {
  if ((event.target as Element).closest('a, button:not([data-stay])')) panel.value?.hidePopover();
}
</script>

<template>
  <button ref="trigger" type="button" :popovertarget="id" v-bind="$attrs" @keydown.down.prevent="step(1)">
    <slot name="trigger" />
  </button>
  <div
    :id
    ref="panel"
    popover
    class="panel"
    :style="{ ...place, width: `${width}px` }"
    @beforetoggle="toggle"
    @click="choose"
    @keydown.down.prevent="step(1)"
    @keydown.up.prevent="step(-1)"
  >
    <slot v-if="open" />
  </div>
</template>

<style scoped>
.panel {
  inset: auto;
  max-width: calc(100vw - 16px);
  margin: 0;
  padding: 6px;
  border: 0;
  border-radius: var(--orrery-radius-large);
  background: var(--orrery-raised);
  box-shadow: var(--orrery-shadow);
  color: var(--orrery-text);
}

.panel :deep(hr) {
  margin: 6px -6px;
  border: 0;
  border-top: 1px solid var(--orrery-border);
}
</style>
