import { ID_INJECTION_KEY, provideGlobalConfig } from 'element-plus';
import en from 'element-plus/es/locale/lang/en';
import zhCn from 'element-plus/es/locale/lang/zh-cn';
import { computed, createApp, h, type App, type Component, type Plugin } from 'vue';
import { RouterView } from 'vue-router';
import type { AppLifecycle } from '../contract.ts';
import { createLifecycle, type Views } from '../lifecycle.ts';
import { notify } from '../notices.ts';
import type { Page } from '../page.ts';
import { portal } from '../portal.ts';
import { PAGE } from './page.ts';
import { permissionDirective } from './permission.ts';
import { makeSdkReactive } from './reactivity.ts';
import { createPageRouter } from './router.ts';
import './element-plus.css';

export interface VueAppOptions {
  views: Views;
  /** Installed for each page, since every tab is a Vue application of its own. */
  plugins?: Plugin[];
}

/** Where an error leaves nothing sound to show. Vue names the place in development, and numbers it in production. */
const WHILE_RENDERING =
  /(setup function|render function|directive hook|async component loader|component update|#runtime-(0|1|8|13|15))$/;

/** Element Plus puts its popups in the element whose id ends in this prefix, and makes one in `body` if none does. */
function keepPopupsInside(app: App, page: Page): void {
  const prefix = Math.floor(Math.random() * 2 ** 40);
  page.popups.id = `el-popper-container-${prefix}`;
  app.provide(ID_INJECTION_KEY, { prefix, current: 0 });
  app.config.idPrefix = `v${prefix}`;
}

/** The default export of a Vue app's entry. */
export function defineVueApp({ views, plugins = [] }: VueAppOptions): AppLifecycle {
  makeSdkReactive();
  const elementConfig = computed(() => ({ locale: portal.language === 'zh-CN' ? zhCn : en }));

  return createLifecycle<Component>(views, async ({ view, page, element, fail }) => {
    const app = createApp({ render: () => h(RouterView) });
    app.config.errorHandler = (error, _component, place) => {
      if (WHILE_RENDERING.test(place)) return fail(error);
      console.error(error);
      notify.error(error);
    };
    const permission = permissionDirective(page);
    app.provide(PAGE, page).directive('permission', permission).directive('hasPermi', permission);
    keepPopupsInside(app, page);
    provideGlobalConfig(elementConfig, app, true);
    app.use(await createPageRouter(page, view));
    for (const plugin of plugins) app.use(plugin);
    app.mount(element);
    return () => app.unmount();
  });
}
