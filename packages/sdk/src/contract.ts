// What passes between the shell and an app. Releases outlive shells, so fields are only ever added.
import type { Language, PortalUser, ResourceNode, Title } from '@orrery/access';

export type Theme = 'light' | 'dark';

/** What the shell knows about the visit. */
export interface PortalState {
  /** Absent on a public page, when nobody is signed in. */
  user: PortalUser | undefined;
  permissions: readonly string[];
  /** The app's own module, as this user may see it. */
  resources: ResourceNode | undefined;
  language: Language;
  theme: Theme;
}

/** One of the app's open tabs. A new `key` means a page that starts afresh. */
export interface OpenPage {
  key: string;
  node: ResourceNode;
  /** Path, query and hash inside the app, as `/order/42?tab=history`. */
  location: string;
  params: Readonly<Record<string, string>>;
  active: boolean;
}

export interface AppState extends PortalState {
  pages: readonly OpenPage[];
}

export interface PortalNotification {
  id: string;
  title: Title;
  text?: Title;
  /** ISO 8601. */
  at: string;
  read?: boolean;
  /** The page inside the app that a click opens. */
  to?: string;
}

export interface NotificationFeed {
  items: readonly PortalNotification[];
  /** Where there are more unread ones than `items` holds. */
  unread?: number;
  /** Called with the ids that the user opened, or with `'all'`. The app stores that and sets the feed again. */
  onRead?(ids: string[] | 'all'): unknown;
}

/** `unloadable` means that a file did not arrive; `failed`, that the page threw. */
export type PageOutcome = { status: 'ready' } | { status: 'failed' | 'unloadable'; error: unknown };

/** What an app may ask of the shell. Addresses here are the portal's, as `/admin/system/role`. */
export interface Host {
  app: { name: string; module: string; version: string };
  /** `page` is the key of the page that asks. While hidden, it can change nothing but its own query. */
  navigate(href: string, options?: { replace?: boolean; page?: string }): void;
  closePage(page: string, next?: string): void;
  setTitle(page: string, title: Title | undefined): void;
  report(page: string, outcome: PageOutcome): void;
  /** Resolves true once the same user has signed in again, and false if nobody was signed in. */
  signInAgain(): Promise<boolean>;
  setBadge(code: string, count: number): void;
  setNotifications(feed: NotificationFeed): void;
}

export interface MountProps {
  container: HTMLElement;
  host: Host;
  state: AppState;
}

/** The default export of a release's entry. */
export interface AppLifecycle {
  mount(props: MountProps): Promise<void>;
  update(props: { state: AppState }): Promise<void>;
  unmount(): Promise<void>;
}

/** The default export of a release's background entry. */
export interface BackgroundLifecycle {
  start(host: Host, state: PortalState): void;
  update(state: PortalState): void;
  stop(): void;
}
