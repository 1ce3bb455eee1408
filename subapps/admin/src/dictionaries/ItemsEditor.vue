<script setup lang="ts">
import { localize } from '@orrery/sdk';
import { say } from '@orrery/table-page';
import { ElButton } from 'element-plus';
import { nextTick, useTemplateRef } from 'vue';
import type { ItemDraft } from './items.ts';

const items = defineModel<ItemDraft[]>({ default: () => [] });
const list = useTemplateRef('list');

const INPUTS = [
  { key: 'value', label: say('Value', '值'), most: 100 },
  { key: 'main', label: say('Label', '标签'), most: 200 },
  { key: 'chinese', label: say('Chinese label', '中文标签'), most: 200 },
] as const;
const IN_USE = say('In use', '启用');

const input = ({ target }: Event) => target as HTMLInputElement;

function change(index: number, edit: Partial<ItemDraft>) {
  items.value = items.value.map((item, place) => (place === index ? { ...item, ...edit } : item));
}

function raise(index: number, item: ItemDraft) {
  items.value = items.value.toSpliced(index, 1).toSpliced(index - 1, 0, item);
}

async function add() {
  items.value = [...items.value, { value: '', main: '', chinese: '' }];
  await nextTick();
  list.value?.lastElementChild?.querySelector('input')?.focus();
}
</script>

<template>
  <div>
    <div v-if="items.length > 0" ref="list" class="items">
      <div class="item tp-muted" aria-hidden="true">
        <span v-for="{ key, label } in INPUTS" :key="key">{{ localize(label) }}</span>
        <span>{{ localize(IN_USE) }}</span>
      </div>
      <!-- Plain inputs, since a dictionary may hold 2,000 items. -->
      <div v-for="(item, index) in items" :key="index" class="item">
        <input
          v-for="{ key, label, most } in INPUTS"
          :key="key"
          type="text"
          :value="item[key]"
          :maxlength="most"
          :aria-label="`${localize(label)} ${index + 1}`"
          @input="change(index, { [key]: input($event).value })"
        />
        <input
          type="checkbox"
          :checked="!item.disabled"
          :aria-label="`${localize(IN_USE)} ${index + 1}`"
          @change="change(index, { disabled: !input($event).checked })"
        />
        <button
          type="button"
          class="tp-square"
          :disabled="index === 0"
          :aria-label="localize(say(`Move item ${index + 1} up`, `上移第 ${index + 1} 项`))"
          @click="raise(index, item)"
        >
          <svg class="tp-icon" viewBox="0 0 24 24" aria-hidden="true"><path d="M12 19V5M7 10l5-5 5 5" /></svg>
        </button>
        <button
          type="button"
          class="tp-square"
          :aria-label="localize(say(`Remove item ${index + 1}`, `删除第 ${index + 1} 项`))"
          @click="items = items.toSpliced(index, 1)"
        >
          <svg class="tp-icon" viewBox="0 0 24 24" aria-hidden="true"><path d="M6 6l12 12M18 6L6 18" /></svg>
        </button>
      </div>
    </div>
    <ElButton @click="add">{{ localize(say('Add item', '新增一项')) }}</ElButton>
  </div>
</template>

<style scoped>
.items {
  max-height: 40dvh;
  margin-bottom: 8px;
  overflow: auto;
}

.item {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 1fr)) 44px 32px 32px;
  align-items: center;
  gap: 6px;
  padding: 3px 2px;
}

.item.tp-muted {
  font-size: 13px;
}

input[type='text'] {
  box-sizing: border-box;
  height: 32px;
  padding: 0 10px;
  border: 1px solid var(--orrery-border-strong);
  border-radius: var(--orrery-radius);
  background: var(--orrery-surface);
  color: inherit;
  font: inherit;
}

input[type='checkbox'] {
  justify-self: center;
  width: 16px;
  height: 16px;
  accent-color: var(--orrery-primary);
}
</style>
