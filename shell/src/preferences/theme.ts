import type { Theme } from '@orrery/sdk/contract';
import { computed, ref, watch, watchEffect } from 'vue';
import { recall, remember } from './storage.ts';

const CHOICES = ['system', 'light', 'dark'] as const;
export type ThemeChoice = (typeof CHOICES)[number];

const stored = () => CHOICES.find((known) => known === recall('localStorage', 'theme')) ?? 'system';
const darkScreen = matchMedia('(prefers-color-scheme: dark)');
const systemIsDark = ref(darkScreen.matches);
darkScreen.addEventListener('change', ({ matches }) => (systemIsDark.value = matches));

export const themeChoice = ref<ThemeChoice>(stored());
export const theme = computed<Theme>(() => {
  if (themeChoice.value !== 'system') return themeChoice.value;
  return systemIsDark.value ? 'dark' : 'light';
});

watch(themeChoice, (chosen) => remember('localStorage', 'theme', chosen));
addEventListener('storage', () => (themeChoice.value = stored()));

// At once, because apps read the new tokens as soon as they hear of the change.
watchEffect(() => (document.documentElement.dataset.theme = theme.value), { flush: 'sync' });
