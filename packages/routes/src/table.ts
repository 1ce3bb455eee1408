export const BUNDLED_APPS = ['admin', 'work-orders', 'hmi'] as const;
export const SERVICES = ['gateway', ...BUNDLED_APPS] as const;

export type BundledApp = (typeof BUNDLED_APPS)[number];
export type ServiceName = (typeof SERVICES)[number];

/** Where `orrery serve` listens, and so where the gateway and nginx look, unless they are told otherwise. */
export const DEFAULT_PORTS: Record<ServiceName, number> = {
  gateway: 8080,
  admin: 8081,
  'work-orders': 8082,
  hmi: 8083,
};

/** No request may be larger. Each service sets lower limits on its own routes. */
export const UPLOAD_LIMIT_MB = 100;

/** How long a service may stay silent before the caller is told that it is away. */
export const ANSWER_TIMEOUT_SECONDS = 120;

/** How long a proxy keeps an unused connection to a service. A draining service waits longer, so none is cut in use. */
export const IDLE_CONNECTION_SECONDS = 2;

export const CACHE_FOR_EVER = 'public, max-age=31536000, immutable';

export type Target =
  | { kind: 'service'; service: BundledApp }
  /** Files of releases, which ADMIN stores and which never change. */
  | { kind: 'release' }
  /** Registered at run time, so only the gateway can find it. */
  | { kind: 'team-service' }
  /** Answered by the gateway itself. */
  | { kind: 'gateway' }
  | { kind: 'private' }
  | { kind: 'shell-file' }
  /** The shell's HTML, whatever the address: the browser's router takes over from there. */
  | { kind: 'page' };

export interface Route {
  /** Must mean the same in JavaScript and in nginx's PCRE. */
  path: RegExp;
  target: Target;
  about: string;
}

// Not every dot makes a file: /admin/system/principal/ada.lovelace is a page.
const FILE_ENDINGS =
  'js|mjs|css|map|json|wasm|html|txt|xml|webmanifest|ico|svg|png|jpe?g|gif|webp|avif|woff2?|ttf|br|gz';

const PAGES: Route = { path: /^\//, target: { kind: 'page' }, about: 'Every other address is a page of the shell' };

/** The first match wins. */
export const ROUTES: readonly Route[] = [
  ...BUNDLED_APPS.map((service): Route => ({
    path: new RegExp(`^/api/${service}(/|$)`),
    target: { kind: 'service', service },
    about: `The ${service} service`,
  })),
  { path: /^\/(healthz$|livez$|api\/?$|api\/_docs\/)/, target: { kind: 'gateway' }, about: 'Health, and the API docs' },
  { path: /^\/api\//, target: { kind: 'team-service' }, about: "A team's service: a new one needs no reload" },
  { path: /^\/apps\//, target: { kind: 'release' }, about: "A release's files" },
  { path: /^\/(metrics$|\.)/, target: { kind: 'private' }, about: 'Never public' },
  {
    path: new RegExp(`^/assets/[^/]+[.][^/]+$|[.](${FILE_ENDINGS})$`),
    target: { kind: 'shell-file' },
    about: "The shell's files: a missing one is 404, never its HTML",
  },
  PAGES,
];

export function targetOf(path: string): Target {
  return (ROUTES.find((route) => route.path.test(path)) ?? PAGES).target;
}
