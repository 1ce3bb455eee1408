import type { Component } from 'vue';
import { createMemoryHistory, createRouter, START_LOCATION, type Router } from 'vue-router';
import type { Page } from '../page.ts';
import { portal } from '../portal.ts';

/** A memory router that stays on its own page. Going anywhere else is a request to the shell. */
export async function createPageRouter(page: Page, view: Component): Promise<Router> {
  const router = createRouter({
    history: createMemoryHistory(`/${portal.app.name}`),
    routes: [
      { path: page.node.path ?? '/', component: view },
      { path: '/:elsewhere(.*)*', component: { render: () => null } },
    ],
  });

  // RouterLink calls these two as well, so links and code take the same way.
  const follow = router.replace;
  const sync = () => follow(page.location);
  const ask = (replace: boolean): Router['push'] => {
    return async (to) => {
      const target = router.resolve(to);
      page.navigate(target.fullPath, { replace: replace || (typeof to === 'object' && to.replace) });
      await sync();
    };
  };
  router.push = ask(false);
  router.replace = ask(true);
  router.go = (steps) => void (page.active && history.go(steps));
  router.back = () => router.go(-1);
  router.forward = () => router.go(1);

  await sync();
  if (router.currentRoute.value === START_LOCATION) throw new Error(`No route matches ${page.location}.`);
  page.subscribe(() => void sync());
  return router;
}
