<script setup lang="ts">
import { computed } from 'vue';
import { chooseLanguage } from '../account/account.ts';
import Icon from '../icons/Icon.vue';
import { language, LANGUAGE_NAMES, say } from './language.ts';
import { theme, themeChoice } from './theme.ts';

const other = computed(() => (language.value === 'en' ? 'zh-CN' : 'en'));
const themeLabel = computed(() =>
  theme.value === 'dark' ? say('Light theme', '浅色主题') : say('Dark theme', '深色主题'),
);

// If ADMIN cannot store the choice, it still holds in this browser.
const switchLanguage = () => chooseLanguage(other.value).catch(() => undefined);
</script>

<template>
  <button
    class="o-icon-button"
    :lang="other"
    :aria-label="LANGUAGE_NAMES[other]"
    :title="LANGUAGE_NAMES[other]"
    @click="switchLanguage"
  >
    <Icon name="languages" />
  </button>
  <button
    class="o-icon-button"
    :aria-label="themeLabel"
    :title="themeLabel"
    @click="themeChoice = theme === 'dark' ? 'light' : 'dark'"
  >
    <Icon :name="theme === 'dark' ? 'sun' : 'moon'" />
  </button>
</template>
