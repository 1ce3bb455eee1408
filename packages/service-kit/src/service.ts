import type { FastifyBaseLogger, FastifyInstance, RawServerDefault } from 'fastify';
import { serializerCompiler, type ZodTypeProvider } from 'fastify-type-provider-zod';
import mongoose from 'mongoose';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Registry } from 'prom-client';
import type { z } from 'zod';
import { connectDatabase, createIndexes, database, databaseIsUp } from './database.ts';
import { directoryThroughAdmin, type ReadDirectory } from './directory.ts';
import { databaseAway } from './errors.ts';
import { guardRoutes } from './guard.ts';
import type { Identify } from './identity.ts';
import { readJsonBodies } from './json-body.ts';
import { serveMetrics } from './metrics.ts';
import { migrate, type Migration } from './migrations.ts';
import { describeRoutes } from './openapi.ts';
import { limitRequests } from './overload.ts';
import { identifyThroughAdmin } from './remote-identity.ts';
import { createServer } from './server.ts';
import { serviceClient, type ServiceCall } from './service-client.ts';
import { readSettings, serviceSettings, type Environment, type ServiceSettings } from './settings.ts';
import { guardSockets } from './sockets.ts';
import { validatorCompiler } from './validation.ts';

/** Fastify under `/api/<name>`, with zod schemas. Each route needs `config: { permission }`. */
export type Api = FastifyInstance<
  RawServerDefault,
  IncomingMessage,
  ServerResponse,
  FastifyBaseLogger,
  ZodTypeProvider
>;

export interface ServiceContext<Settings = object> {
  settings: ServiceSettings & Settings;
  log: FastifyBaseLogger;
  metrics: Registry;
  /** Calls ADMIN with this service's own credential. */
  admin: ServiceCall;
  directory: ReadDirectory;
  /** The same server without the `/api/<name>` prefix. */
  root: Api;
  /** Runs once the database is ready, before the first request. Background work starts here. */
  onStart(work: () => unknown): void;
  /** Runs after the last request, before the database closes; the last one added runs first. */
  onStop(work: () => unknown): void;
}

export interface ServiceDefinition<Settings = object> {
  /** The app's name. */
  name: string;
  title: string;
  /** The constants generated from the app's `resources.json`. */
  codes: Record<string, string>;
  /** The service's own environment variables. Each needs a default, or is optional. */
  settings?: z.ZodType<Settings>;
  migrations?: readonly Migration[];
  /** Only ADMIN gives this: every other service asks ADMIN. */
  identify?: Identify;
  /** Registers the routes. It touches no database or network, since `--openapi` runs it too. */
  setUp(api: Api, context: ServiceContext<Settings>): unknown;
}

export function defineService<Settings = object>(definition: ServiceDefinition<Settings>): ServiceDefinition<Settings> {
  return definition;
}

export interface Service {
  app: FastifyInstance;
  settings: ServiceSettings;
  /** Connects, migrates and starts background work. `app.close()` undoes it. */
  start(): Promise<void>;
}

function adminClient(definition: Pick<ServiceDefinition, 'identify'>, settings: ServiceSettings): ServiceCall {
  const { ORRERY_ADMIN_URL: url = '', ORRERY_SERVICE_TOKEN: token = '' } = settings;
  if (!definition.identify && !url) throw new Error('ORRERY_ADMIN_URL: is not set');
  if (!definition.identify && !token) throw new Error('ORRERY_SERVICE_TOKEN: is not set');
  return serviceClient('ADMIN', url, token);
}

/** Builds a service without connecting anything. Models use mongoose's default connection: one service to a process. */
export async function buildService<Settings>(
  definition: ServiceDefinition<Settings>,
  environment: Environment,
): Promise<Service> {
  const settings = {
    ...readSettings(serviceSettings, environment),
    ...((definition.settings && readSettings(definition.settings, environment)) as Settings),
  };
  const prefix = `/api/${definition.name}`;
  const admin = adminClient(definition, settings);
  const identify = definition.identify ?? identifyThroughAdmin(admin);
  const starts: (() => unknown)[] = [];
  const stops: (() => unknown)[] = [];

  const app = createServer(definition.name, settings);
  app.setValidatorCompiler(validatorCompiler);
  app.setSerializerCompiler(serializerCompiler);
  readJsonBodies(app);
  await guardSockets(app, identify);
  app.addHook('onRequest', (request, reply, done) => {
    reply.header('cache-control', 'no-store');
    const needsDatabase = !['/livez', '/metrics', `${prefix}/openapi.json`].includes(request.url);
    done(needsDatabase && !databaseIsUp() ? databaseAway() : undefined);
  });
  const healthChecks = ['/healthz', '/livez', `${prefix}/healthz`];
  const requestsInProgress = limitRequests(app, settings.ORRERY_REQUEST_LIMIT, [...healthChecks, '/metrics']);
  guardRoutes(app, { codes: Object.values(definition.codes), identify, publicUrl: settings.ORRERY_PUBLIC_URL });
  await describeRoutes(app, definition.title, prefix);
  // Through a proxy, /healthz is the whole portal's, so each service also answers under its own prefix.
  for (const path of healthChecks) app.get(path, { config: { permission: 'public' } }, () => ({ ok: true }));
  const metrics = serveMetrics(app);
  metrics.registerMetric(requestsInProgress);

  const context: ServiceContext<Settings> = {
    settings,
    log: app.log,
    metrics,
    admin,
    directory: directoryThroughAdmin(admin),
    root: app.withTypeProvider<ZodTypeProvider>(),
    onStart: (work) => starts.push(work),
    onStop: (work) => stops.unshift(work),
  };
  await app.register(async (api) => void (await definition.setUp(api.withTypeProvider(), context)), { prefix });
  app.addHook('onClose', async () => {
    for (const stop of stops) await stop();
  });
  await app.ready();

  async function start(): Promise<void> {
    await connectDatabase(definition.name, settings);
    stops.push(() => mongoose.disconnect());
    await migrate(database(), definition.migrations ?? []);
    await createIndexes();
    for (const work of starts) await work();
  }
  return { app, settings, start };
}

/** A started service that does not listen yet, as tests want it for `app.inject`. */
export async function openService<Settings>(
  definition: ServiceDefinition<Settings>,
  environment: Environment,
): Promise<FastifyInstance> {
  const service = await buildService(definition, environment);
  await service.start();
  return service.app;
}
