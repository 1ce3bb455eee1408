import { computed, ref, watch } from 'vue';
import { currentPage, router } from '../routes/router.ts';
import { tabFor, tabs } from '../tabs/tabs.ts';

export const frameless = computed(() => !!currentPage.value?.node.fullScreen);
export const fillsScreen = ref(false);

document.addEventListener('fullscreenchange', () => (fillsScreen.value = !!document.fullscreenElement));

let cameFrom = '/';

/** A browser refuses unless the user has just clicked, as after a reload. The page then offers a button. */
export async function askForFullScreen(): Promise<void> {
  await document.documentElement.requestFullscreen?.().catch(() => undefined);
  if (!frameless.value) leaveBrowserFullScreen();
}

function leaveBrowserFullScreen(): void {
  if (document.fullscreenElement) document.exitFullscreen().catch(() => undefined);
}

export function leaveFullScreenPage(): void {
  const id = tabFor(cameFrom)?.id;
  void router.push(tabs.value.find((tab) => tab.id === id && !tab.page.node.fullScreen)?.href ?? '/');
}

export function followFullScreen(): void {
  watch(router.currentRoute, ({ fullPath }) => frameless.value || (cameFrom = fullPath), { immediate: true });
  watch(frameless, (wanted) => (wanted ? askForFullScreen() : leaveBrowserFullScreen()), { immediate: true });
}
