import { invalid, keptFresh, say } from '@orrery/service-kit';
import { z } from 'zod';
import { currentPolicy } from './policy.ts';

export const apiRouteSchema = z.object({
  app: z.string(),
  /** As a grant names it: `GET /api/admin/users/:username`. */
  route: z.string(),
  summary: z.string().optional(),
  /** Codes of which any one will do; or just `public`, or `signed-in`. */
  permission: z.array(z.string()),
});

export type ApiRoute = z.infer<typeof apiRouteSchema>;

const operationSchema = z.object({
  summary: z.string().optional(),
  'x-permission': z.union([z.string(), z.array(z.string())]),
});
const documentSchema = z.object({ paths: z.record(z.string(), z.record(z.string(), z.unknown())) });

const KEPT_MS = 10_000;

let sources = { own: (): unknown => undefined, bundled: {} as Record<string, string | undefined> };

/** Each app's routes as its service last gave them. They outlast the service being down. */
const byApp = new Map<string, Map<string, ApiRoute>>();

export function readRoutesFrom(own: () => unknown, bundled: Record<string, string | undefined>): void {
  sources = { own, bundled };
}

/** A service speaks only for its own addresses. */
function routesIn(app: string, document: unknown): ApiRoute[] {
  return Object.entries(documentSchema.parse(document).paths).flatMap(([path, operations]) =>
    Object.entries(path.startsWith(`/api/${app}/`) ? operations : {}).flatMap(([method, operation]) => {
      const { data } = operationSchema.safeParse(operation);
      const route = `${method.toUpperCase()} ${path.replace(/\{(\w+)\}/g, ':$1').replace('{*}', '*')}`;
      return data ? { app, route, summary: data.summary, permission: [data['x-permission']].flat() } : [];
    }),
  );
}

async function documentOf(app: string, url: string): Promise<unknown> {
  const address = new URL(`/api/${app}/openapi.json`, url);
  return (await fetch(address, { redirect: 'error', signal: AbortSignal.timeout(3000) })).json();
}

const read = keptFresh(async () => {
  const silent: string[] = [];
  const ask = async (app: string, url: string | undefined) => {
    try {
      const routes = routesIn(app, app === 'admin' ? sources.own() : await documentOf(app, url ?? ''));
      byApp.set(app, new Map(routes.map((route) => [route.route, route])));
    } catch {
      if (url ?? app in sources.bundled) silent.push(app);
    }
  };
  const { apps } = await currentPolicy();
  await Promise.all([...apps.values()].map(({ _id, serviceUrl }) => ask(_id, sources.bundled[_id] ?? serviceUrl)));
  return { routes: [...apps.keys()].flatMap((app) => [...(byApp.get(app)?.values() ?? [])]), silent };
});

/** Every service's routes, from its OpenAPI document, and the apps whose service did not answer. */
export function routeCatalogue({ fresh = false } = {}): Promise<{ routes: ApiRoute[]; silent: string[] }> {
  return read(fresh ? 0 : KEPT_MS);
}

/** From the catalogue as it was last read. */
export function knownRoute(route: string): ApiRoute | undefined {
  return byApp.get(route.split('/')[2] ?? '')?.get(route);
}

/** Refuses to grant a route that no service has. Those `already` granted may stay. */
export async function checkRoutes(routes: readonly string[], already: readonly string[] = []): Promise<void> {
  const firstUnknown = () => routes.find((route) => !already.includes(route) && !knownRoute(route));
  if (routes.length + already.length > 0) await routeCatalogue({ fresh: firstUnknown() !== undefined });
  const unknown = firstUnknown();
  if (unknown) throw invalid('routes', say(`No service has the route ${unknown}.`, `没有服务提供接口 ${unknown}。`));
}
