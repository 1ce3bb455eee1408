import { computed, watch } from 'vue';
import {
  createRouter,
  createWebHistory,
  START_LOCATION,
  type RouteLocationGeneric,
  type RouteLocationResolved,
  type RouteRecordRaw,
} from 'vue-router';
import { me, portalInfo, started } from '../account/account.ts';
import { safeRedirect } from './redirect.ts';
import { mapSite, type Place } from './site-map.ts';

declare module 'vue-router' {
  interface RouteMeta {
    /** The pages at this path. Several may share one and differ in their query. */
    pages?: Place[];
  }
}

/** Routes only say where the user is. The frame draws that, so no navigation ever waits for a file. */
const component = { render: () => null };

export const router = createRouter({
  history: createWebHistory(),
  routes: [
    { name: 'sign-in', path: '/login', component },
    { name: 'home', path: '/', component },
    { name: 'profile', path: '/profile', component },
    { name: 'no-permission', path: '/no-permission', component },
    { name: 'not-found', path: '/:unknown(.*)*', component },
  ],
});

export const siteMap = computed(() => mapSite(me.value, portalInfo.value.publicPages));

export function pageAt({ meta, query }: Pick<RouteLocationGeneric, 'meta' | 'query'>): Place | undefined {
  const fitting = meta.pages?.filter((page) =>
    Object.entries(page.query).every(([key, value]) => query[key] === value),
  );
  return fitting?.toSorted((a, b) => Object.keys(b.query).length - Object.keys(a.query).length)[0] ?? meta.pages?.[0];
}

export const currentPage = computed(() => pageAt(router.currentRoute.value));

/** The parameter that takes the rest of an address. An existing qiankun app routes everything below its pages itself. */
export const BELOW_PAGE = 'belowPage';

function routesOf(places: Place[]): RouteRecordRaw[] {
  const routes = new Map<string, RouteRecordRaw>();
  const pathOf = (place: Place) => (place.base + place.pattern).replace(/\/$/, '');
  for (const page of places.filter(({ kind }) => kind === 'page')) {
    const path = pathOf(page) + (page.app?.hosted?.kind === 'qiankun' ? `/:${BELOW_PAGE}(.*)*` : '');
    routes.set(path, { path, component, meta: { pages: [...(routes.get(path)?.meta?.pages ?? []), page] } });
  }
  for (const folder of places.filter(({ kind }) => kind === 'folder')) {
    const path = pathOf(folder);
    if (folder.href && folder.href.replace(/\/$/, '') !== path && !routes.has(path))
      routes.set(path, { path, redirect: folder.href });
  }
  return [...routes.values()];
}

/** By app, the undo of each of its routes. */
const registered = new Map<string, (() => void)[]>();

function addRoute(route: RouteRecordRaw): (() => void)[] {
  try {
    return [router.addRoute(route)];
  } catch (error) {
    console.error(`The menu address ${route.path} is not a valid pattern.`, error);
    return [];
  }
}

/** Resolves an address. An app's routes are added when one is first wanted, since a user may have a thousand. */
export function routeAt(href: string): RouteLocationResolved {
  const route = router.resolve(href);
  const base = route.path.split('/', 2).join('/').toLowerCase();
  if (base === '/' || registered.has(base)) return route;
  const places = [...siteMap.value.places.values()].filter((place) => place.base.toLowerCase() === base);
  registered.set(base, routesOf(places).flatMap(addRoute));
  return router.resolve(href);
}

function removeRoutes(): void {
  for (const remove of [...registered.values()].flat()) remove();
  registered.clear();
}

// Back and Forward are heard here before the router hears them, and must find their routes in place.
router.options.history.listen(routeAt);

/** Looks at the open address again under a new tree. */
function reconsider(): void {
  const route = router.currentRoute.value;
  if (route === START_LOCATION) return;
  const was = pageAt(route);
  const href = was ? followPage(was.id, route.fullPath) : route.fullPath;
  const { path, query, hash } = routeAt(href ?? (me.value ? '/no-permission' : route.fullPath));
  void router.replace({ path, query, hash, force: true });
}

/** The address that now leads to a page once open at `href`. There is none if the page was taken away. */
export function followPage(id: string, href: string): string | undefined {
  if (pageAt(routeAt(href))?.id === id) return href;
  const moved = siteMap.value.places.get(id);
  return moved?.kind === 'page' ? moved.href : undefined;
}

watch(
  siteMap,
  () => {
    removeRoutes();
    reconsider();
  },
  { flush: 'sync' },
);

router.beforeEach(async (to) => {
  await started;
  // An app's first address is matched before its routes exist.
  if (to.name === 'not-found' && routeAt(to.fullPath).name !== 'not-found') return to.fullPath;
  if (!me.value && to.name !== 'sign-in' && !to.meta.pages) {
    return { name: 'sign-in', query: to.name === 'home' ? {} : { redirect: to.fullPath } };
  }
  if (me.value && to.name === 'sign-in') return safeRedirect(to.query.redirect, location.origin);
  return true;
});
