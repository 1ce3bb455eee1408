import { createMatcher, type Matcher, type Wanted } from '@orrery/access';
import type { Host, NotificationFeed, PortalState } from './contract.ts';
import { createStore, sameFields } from './store.ts';

// Every release bundles its own copy of the SDK, so this module's state belongs to one app.
export const portalStore = createStore<PortalState>({
  user: undefined,
  permissions: [],
  resources: undefined,
  language: 'en',
  theme: 'light',
});

let attached: Host | undefined;
const matchers = new WeakMap<object, Matcher>();

export function attach(host: Host, state: PortalState): void {
  attached = host;
  receive(state);
}

export function receive({ user, permissions, resources, language, theme }: PortalState): void {
  const next = { user, permissions, resources, language, theme };
  if (!sameFields(next, portalStore.get())) portalStore.set(next);
}

export function currentHost(): Host {
  if (!attached) throw new Error('The app is not mounted yet. Call the SDK from a view, not while a module loads.');
  return attached;
}

export function currentMatcher(): Matcher {
  const { permissions } = portalStore.get();
  const matcher = matchers.get(permissions) ?? createMatcher(permissions);
  matchers.set(permissions, matcher);
  return matcher;
}

/** The portal as this app sees it. Its getters are reactive in Vue; in React, take it from `usePortal`. */
export const portal = {
  get app() {
    return currentHost().app;
  },
  get user() {
    return portalStore.get().user;
  },
  get permissions() {
    return portalStore.get().permissions;
  },
  get resources() {
    return portalStore.get().resources;
  },
  get language() {
    return portalStore.get().language;
  },
  get theme() {
    return portalStore.get().theme;
  },
  /** Full and hyphenated codes. Codes relative to a page need `page.can`. */
  can: (wanted: Wanted): boolean => currentMatcher()(wanted, { module: currentHost().app.module }),
  /** Opens any address of the portal, such as another app's page. */
  open: (href: string): void => currentHost().navigate(href),
  /** Shows a count on the menu entry that has this code. Zero takes it away. */
  setBadge: (code: string, count: number): void => currentHost().setBadge(code, count),
  /** Replaces this app's part of the bell. */
  setNotifications: (feed: NotificationFeed): void => currentHost().setNotifications(feed),
  subscribe: (listener: () => void): (() => void) => portalStore.subscribe(listener),
};

export type Portal = typeof portal;
