import { LANGUAGES, titleIn, type Language, type Title } from '@orrery/access';
import { ref, watch, watchEffect } from 'vue';
import { recall, remember } from './storage.ts';

export const LANGUAGE_NAMES: Record<Language, string> = { en: 'English', 'zh-CN': '简体中文' };

const stored = LANGUAGES.find((known) => known === recall('localStorage', 'language'));
export const language = ref<Language>(stored ?? (navigator.language.startsWith('zh') ? 'zh-CN' : 'en'));

watch(language, (chosen) => remember('localStorage', 'language', chosen));
watchEffect(() => (document.documentElement.lang = language.value));

/** Both languages stand side by side, so that neither can be forgotten. */
export function say(en: string, zh: string): string {
  return language.value === 'zh-CN' ? zh : en;
}

export function localize(title: Title): string {
  return titleIn(title, language.value);
}

export function formatTime(time: string): string {
  return new Date(time).toLocaleString(language.value, { dateStyle: 'medium', timeStyle: 'short' });
}
