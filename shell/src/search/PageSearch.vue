<script setup lang="ts">
import { computed, onScopeDispose, ref, useTemplateRef, watch } from 'vue';
import { expired } from '../account/account.ts';
import Icon from '../icons/Icon.vue';
import PlaceLink from '../menu/PlaceLink.vue';
import { language, localize, say } from '../preferences/language.ts';
import { siteMap } from '../routes/router.ts';
import { findPages } from './find-pages.ts';

const MOST_SHOWN = 50;

const open = defineModel<boolean>({ required: true });
const dialog = useTemplateRef('dialog');
const text = ref('');
const chosen = ref(0);
const found = computed(() => findPages(siteMap.value.places.values(), text.value, language.value).slice(0, MOST_SHOWN));
const option = () => document.getElementById(`found-${chosen.value}`);

watch(text, () => (chosen.value = 0));
watch(
  open,
  (shown) => {
    text.value = '';
    chosen.value = 0;
    if (shown) dialog.value?.showModal();
    else dialog.value?.close();
  },
  { flush: 'post' },
);

function move(by: number): void {
  chosen.value = (chosen.value + by + found.value.length) % (found.value.length || 1);
  option()?.scrollIntoView({ block: 'nearest' });
}

function choose(event: KeyboardEvent): void {
  // In a Chinese input method, Enter first accepts what is being composed.
  if (event.isComposing) return;
  event.preventDefault();
  option()?.click();
}

function onShortcut(event: KeyboardEvent): void {
  if (!(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== 'k' || expired.value) return;
  event.preventDefault();
  open.value = !open.value;
}
addEventListener('keydown', onShortcut, true);
onScopeDispose(() => removeEventListener('keydown', onShortcut, true));
</script>

<template>
  <dialog
    ref="dialog"
    class="o-dialog"
    :aria-label="say('Search pages', '搜索页面')"
    @close="open = !!dialog?.open"
    @click.self="open = false"
    @keydown.stop
    @focusin.stop
  >
    <template v-if="open">
      <div class="ask">
        <Icon name="search" class="o-muted" />
        <input
          v-model="text"
          role="combobox"
          aria-controls="found"
          :aria-expanded="found.length > 0"
          :aria-activedescendant="found.length > 0 ? `found-${chosen}` : undefined"
          :aria-label="say('Search pages', '搜索页面')"
          :placeholder="say('Search pages', '搜索页面')"
          autocomplete="off"
          @keydown.down.prevent="move(1)"
          @keydown.up.prevent="move(-1)"
          @keydown.enter="choose"
        />
      </div>
      <div v-show="found.length > 0" id="found" role="listbox" :aria-label="say('Pages', '页面')">
        <PlaceLink
          v-for="(place, at) in found"
          :id="`found-${at}`"
          :key="place.id"
          class="o-option"
          role="option"
          :aria-selected="at === chosen"
          :place
          @pointermove="chosen = at"
          @click="open = false"
        >
          <Icon :name="place.kind === 'outside' ? 'external-link' : place.node.icon" />
          <span class="o-clip">{{ localize(place.node.title) }}</span>
          <small class="o-muted o-clip">{{ place.above.map(({ node }) => localize(node.title)).join(' / ') }}</small>
        </PlaceLink>
      </div>
      <p v-if="found.length === 0" class="o-muted" role="status">{{ say('No page matches.', '没有匹配的页面。') }}</p>
    </template>
  </dialog>
</template>

<style scoped>
dialog {
  width: 580px;
  margin-top: 12vh;
}

.ask {
  display: flex;
  align-items: center;
  gap: 10px;
  padding: 0 18px;
  border-bottom: 1px solid var(--orrery-border);
}

input {
  flex: 1;
  min-width: 0;
  height: 52px;
  border: 0;
  outline: 0;
  background: none;
  color: inherit;
  font: inherit;
  font-size: 16px;
}

input::placeholder {
  color: var(--orrery-text-muted);
}

#found {
  max-height: min(400px, 60vh);
  padding: 8px;
  overflow: auto;
}

[aria-selected='true'] {
  background: color-mix(in srgb, var(--orrery-primary) 12%, var(--orrery-raised));
}

small {
  flex-shrink: 4;
  margin-left: auto;
  font-size: 12px;
}

p {
  margin: 32px;
  text-align: center;
}
</style>
