import type { AddressInfo } from 'node:net';
import type { FastifyInstance } from 'fastify';
import mongoose from 'mongoose';
import { connectDatabase, database } from './database.ts';
import { migrate } from './migrations.ts';
import { drain, LINGER_MS } from './drain.ts';
import { buildService, type ServiceDefinition } from './service.ts';
import { readSettings, serviceSettings, type ServerSettings } from './settings.ts';

const DRAIN_MS = 20_000;
/** Connections that the system may queue. Past that it drops them, and a proxy takes a busy service for a dead one. */
const BACKLOG = 4096;

/**
 * Runs a server as this process. It drains on SIGTERM and SIGINT. Under a supervisor it reports its port, and it
 * ends when the supervisor does, however that happens.
 */
export async function runServer(
  name: string,
  open: () => Promise<{ app: FastifyInstance; settings: ServerSettings }>,
): Promise<void> {
  let close: () => PromiseLike<unknown> = () => Promise.resolve();
  let stopping = false;
  const stop = (limitMs: number) => {
    setTimeout(() => process.exit(1), limitMs).unref();
    if (!stopping) void close().then(() => process.exit(0));
    stopping = true;
  };
  process.on('SIGTERM', () => stop(DRAIN_MS));
  process.on('SIGINT', () => stop(DRAIN_MS));
  process.on('disconnect', () => stop(1000));

  try {
    const { app, settings } = await open();
    await app.listen({ port: settings.PORT, host: settings.HOST, backlog: BACKLOG });
    // Under a supervisor there is no other instance to hand over to.
    close = () => drain(app, process.send ? 0 : LINGER_MS);
    process.send?.({ ready: true, port: (app.server.address() as AddressInfo).port });
  } catch (error) {
    console.error(`${name}: ${(error as Error).message}`);
    process.exit(1);
  }
}

/** Runs a one-off job on a service's database as this process, with nothing listening. */
export async function withDatabase(
  { name, migrations = [] }: Pick<ServiceDefinition, 'name' | 'migrations'>,
  job: () => Promise<void>,
): Promise<void> {
  try {
    await connectDatabase(name, readSettings(serviceSettings, process.env));
    await migrate(database(), migrations);
    await job();
  } catch (error) {
    console.error((error as Error).message);
    process.exitCode = 1;
  } finally {
    await mongoose.disconnect();
  }
}

/** The `main` of a service. With `--openapi` it prints its OpenAPI document instead, and needs no settings. */
export async function runService<Settings>(definition: ServiceDefinition<Settings>): Promise<void> {
  if (process.argv.includes('--openapi')) {
    const { app } = await buildService(definition, {
      MONGODB_URI: 'mongodb://unused.invalid',
      ORRERY_ADMIN_URL: 'http://unused.invalid',
      ORRERY_SERVICE_TOKEN: 'unused',
      LOG_LEVEL: 'silent',
    });
    process.stdout.write(JSON.stringify(app.swagger()), () => process.exit(0));
    return;
  }
  await runServer(definition.name, async () => {
    const service = await buildService(definition, process.env);
    await service.start();
    return service;
  });
}
