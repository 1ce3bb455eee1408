import { computed, nextTick, ref, watch } from 'vue';
import { recall, remember } from '../preferences/storage.ts';

const phoneWidth = matchMedia('(width < 720px)');
export const onPhone = ref(phoneWidth.matches);
phoneWidth.addEventListener('change', ({ matches }) => (onPhone.value = matches));

const collapsed = ref(recall('localStorage', 'menuCollapsed') === true);
const drawn = ref(false);
watch(collapsed, (value) => remember('localStorage', 'menuCollapsed', value));

/** On a phone the menu is a drawer over the page; elsewhere it is wide, or a strip of icons. */
export const menuOpen = computed(() => (onPhone.value ? drawn.value : !collapsed.value));
export const drawerOpen = computed(() => onPhone.value && drawn.value);

export async function toggleMenu(): Promise<void> {
  if (!onPhone.value) return void (collapsed.value = !collapsed.value);
  drawn.value = !drawn.value;
  await nextTick();
  document.querySelector<HTMLElement>(drawn.value ? '.o-nav a' : '#menu-toggle')?.focus();
}

export function closeDrawer(): void {
  if (drawerOpen.value) void toggleMenu();
}
