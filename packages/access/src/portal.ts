import type { Language, ResourceNode } from './resource.ts';

/** The newest agreement between shell and apps that this portal speaks. A release names the one it needs. */
export const SHELL_CONTRACT = 1;

/** Beside `resources.json` at the top of a release. */
export const MANIFEST_FILE = 'release.json';

export const RELEASE_LIMITS = { archiveBytes: 50 * 1024 * 1024, unpackedBytes: 150 * 1024 * 1024, files: 5000 };

/** An app that is served from somewhere else: an existing qiankun app's HTML entry, or a page to show in a frame. */
export interface HostedApp {
  kind: 'qiankun' | 'iframe';
  url: string;
}

/** Every path is relative to the release's own folder. */
export interface ReleaseManifest {
  format: 1;
  name: string;
  version: string;
  contract: number;
  /** The ES module that exports the app's lifecycle. */
  entry: string;
  /** The scripts and style sheets that the entry needs. */
  files: string[];
  /** By `componentPath`: the further scripts and style sheets that each view needs. */
  views: Record<string, string[]>;
  /** A small ES module that runs from sign-in on, for badges and notifications. */
  background?: string;
}

/** A view's file or a `componentPath`, however it is spelt, as in `views/system/role`. */
export function viewKey(path: string): string {
  return path
    .replace(/^(\.{0,2}\/|@\/)*(src\/)?/, '')
    .replace(/\.(vue|[jt]sx?)$/, '')
    .replace(/\/index$/, '');
}

/** Finds a view among those keyed by `viewKey`. Menus from other systems leave `views/` out. */
export function findView<View>(views: Record<string, View>, componentPath = ''): View | undefined {
  const key = [viewKey(componentPath), `views/${viewKey(componentPath)}`].find((key) => Object.hasOwn(views, key));
  return key === undefined ? undefined : views[key];
}

/** The release of an app that one user gets. Its pages live under `/<name>/`, its files under `base`. */
export interface AppEntry extends Pick<ReleaseManifest, 'name' | 'version' | 'files' | 'views' | 'background'> {
  module: string;
  /** `/apps/<name>/<version>/` */
  base: string;
  /** The entry module's address, `base` included. */
  entry: string;
  /** Set for an app that is registered by URL. It has no files, and `entry` is that URL. */
  hosted?: HostedApp;
  /** If this release fails, the user can have the live one instead. */
  canary?: boolean;
}

export interface PortalUser {
  username: string;
  name: string;
  roles: string[];
  email?: string;
  department?: string;
  language?: Language;
  signInWith?: 'password' | 'oidc' | 'ldap';
  /** Whether signing in asks for a one-time code. */
  twoStep?: boolean;
}

/** The answer of `GET /api/admin/me`. */
export interface Me {
  user: PortalUser;
  resources: ResourceNode[];
  permissions: string[];
  apps: AppEntry[];
}

/** The answer of `GET /api/admin/portal`, which needs no sign-in. */
export interface PortalInfo {
  name: string;
  /** The address of the portal's logo, if one is set. */
  logo?: string;
  /** The label of the single sign-on button, if there is one. It leads to `/api/admin/sso/start?redirect=<path>`. */
  singleSignOn?: string;
  publicPages: { app: AppEntry; page: ResourceNode }[];
}

/**
 * What the WebSocket at `/api/admin/live` sends. `access-changed` asks the browser to fetch `/me` again. It is also the
 * first message, so that nothing is missed between that fetch and the connection.
 */
export type LiveMessage = { type: 'access-changed' } | { type: 'signed-out' };

/** An `application/problem+json` answer. */
export interface ProblemDetails {
  status: number;
  code: string;
  detail: string;
  errors?: { path: string; message: string }[];
}
