import { viewKey, walk, type ResourceNode, type Title, type Wanted } from '@orrery/access';
import type { OpenPage } from './contract.ts';
import { currentHost, currentMatcher, portal } from './portal.ts';
import { createStore, sameFields } from './store.ts';

export type QueryChange = Record<string, string | number | boolean | null | undefined>;

/** One open tab. Its getters are reactive in Vue; in React, `usePage` renders again when they change. */
export interface Page {
  readonly key: string;
  readonly node: ResourceNode;
  /** Path, query and hash inside the app. */
  readonly location: string;
  readonly path: string;
  readonly params: Readonly<Record<string, string>>;
  /** The same object until the query changes. */
  readonly query: Readonly<Record<string, string>>;
  /** False while the user is on another tab. */
  readonly active: boolean;
  /** The element for dialogs and popups. It hides with the page. */
  readonly popups: HTMLElement;
  /** Aborts when the page closes. */
  readonly signal: AbortSignal;
  can(wanted: Wanted): boolean;
  /** The `href` of a link to a page of this app, as `href('/order/42')`. */
  href(to: string): string;
  navigate(to: string, options?: { replace?: boolean }): void;
  /** Changes the given keys and keeps the rest; an empty value removes its key. Adds no history entry unless asked. */
  setQuery(change: QueryChange, options?: { replace?: boolean }): void;
  /** Names the tab. `undefined` gives it back the menu's title. */
  setTitle(title: Title | undefined): void;
  close(next?: string): void;
  subscribe(listener: () => void): () => void;
}

export interface PageControl {
  page: Page;
  receive(open: OpenPage): void;
  abort(): void;
}

const parse = (to: string, from = '/') => new URL(to, `http://app${from}`);
const locationOf = (url: URL) => url.pathname + url.search + url.hash;
const keepIfSame = <Value extends object>(old: Value | undefined, next: Value) =>
  old && sameFields(old, next) ? old : next;

/** An administrator may add a second menu for a view. Its buttons are still declared under the first. */
function codesOfView(node: ResourceNode, module: ResourceNode | undefined): string[] {
  const view = viewKey(node.componentPath ?? '');
  const twins = [...(module ? walk(module) : [])]
    .map((visit) => visit.node)
    .filter(({ componentPath }) => componentPath && viewKey(componentPath) === view);
  return [node.code, ...twins.map(({ code }) => code)];
}

export function createPage(opened: OpenPage, popups: HTMLElement): PageControl {
  type State = OpenPage & Pick<Page, 'path' | 'query'>;
  const describe = (open: OpenPage, old?: State): State => {
    const { pathname, searchParams } = parse(open.location);
    const query = keepIfSame(old?.query, Object.fromEntries(searchParams));
    return keepIfSame(old, { ...open, path: pathname, query, params: keepIfSame(old?.params, open.params) });
  };

  const { key } = opened;
  const host = currentHost();
  const store = createStore(describe(opened));
  const closing = new AbortController();
  const receive = (open: OpenPage) => store.set(describe(open, store.get()));
  let scope: { node: ResourceNode; module: ResourceNode | undefined; codes: string[] } | undefined;

  const page: Page = {
    key,
    popups,
    signal: closing.signal,
    get node() {
      return store.get().node;
    },
    get location() {
      return store.get().location;
    },
    get path() {
      return store.get().path;
    },
    get params() {
      return store.get().params;
    },
    get query() {
      return store.get().query;
    },
    get active() {
      return store.get().active;
    },
    can(wanted) {
      const { node } = page;
      const module = portal.resources;
      if (scope?.node !== node || scope.module !== module) scope = { node, module, codes: codesOfView(node, module) };
      return currentMatcher()(wanted, { module: host.app.module, page: scope.codes });
    },
    href: (to) => `/${host.app.name}${locationOf(parse(to, page.location))}`,
    navigate(to, { replace } = {}) {
      const url = parse(to, page.location);
      host.navigate(page.href(to), { replace, page: key });
      // The shell's answer takes a moment, and a second change in the same tick must build on this one.
      if (url.pathname === page.path) receive({ ...store.get(), location: locationOf(url) });
    },
    setQuery(change, { replace = true } = {}) {
      const url = parse(page.location);
      for (const [name, value] of Object.entries(change)) {
        if (value == null || value === '') url.searchParams.delete(name);
        else url.searchParams.set(name, String(value));
      }
      if (locationOf(url) !== page.location) page.navigate(locationOf(url), { replace });
    },
    setTitle: (title) => host.setTitle(key, title),
    close: (next) => host.closePage(key, next === undefined ? undefined : page.href(next)),
    subscribe: store.subscribe,
  };
  return { page, receive, abort: () => closing.abort() };
}
