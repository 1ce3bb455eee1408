import { computed } from 'vue';
import { currentPage, siteMap } from '../routes/router.ts';
import type { Place } from '../routes/site-map.ts';
import { linksIn, menuOf } from './entries.ts';

/** The user's apps. One that has only hidden pages or buttons for them is not worth listing. */
export const listedModules = computed(() =>
  siteMap.value.modules.filter((module) => !module.node.hidden && menuOf(module).length > 0),
);

export const currentModule = computed(() => currentPage.value?.above[0]);

/** What a link to a module opens: its first page or, if it holds only outside links, the first of those. */
export function entranceOf(module: Place): Place {
  return module.href ? module : (linksIn(menuOf(module))[0] ?? module);
}
