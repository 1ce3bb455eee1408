import { computed } from 'vue';
import { localize, say } from '../preferences/language.ts';
import { router } from '../routes/router.ts';
import { activeTab, hrefOf, titleOf } from '../tabs/tabs.ts';

function ownTitle(): string {
  switch (router.currentRoute.value.name) {
    case 'home':
      return say('Home', '首页');
    case 'profile':
      return say('Profile', '个人中心');
    case 'no-permission':
      return say('No permission', '没有权限');
    default:
      return say('Page not found', '页面不存在');
  }
}

export const pageTitle = computed(() => (activeTab.value ? titleOf(activeTab.value) : ownTitle()));

/** The module and folders above the page in front. */
export const trail = computed(() =>
  (activeTab.value?.page.above ?? []).map((place) => ({
    id: place.id,
    title: localize(place.node.title),
    href: place.kind === 'outside' ? undefined : hrefOf(place),
  })),
);
