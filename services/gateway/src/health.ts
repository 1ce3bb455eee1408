import { keptFresh, unavailable } from '@orrery/service-kit';
import type { FastifyInstance } from 'fastify';

const ANSWER_WITHIN_MS = 3000;
const REMEMBERED_MS = 200;

/** `/livez` says that the gateway runs; `/healthz` that every bundled service behind it is ready too. */
export function serveHealth(app: FastifyInstance, urls: Record<string, string>): void {
  const servicesAway = keptFresh<string[]>(async () => {
    const checks = Object.entries(urls).map(async ([name, url]) => ((await isReady(name, url)) ? [] : [name]));
    return (await Promise.all(checks)).flat();
  });

  app.get('/livez', (_request, reply) => reply.header('cache-control', 'no-store').send({ ok: true }));
  app.get('/healthz', async (_request, reply) => {
    const away = await servicesAway(REMEMBERED_MS);
    if (away.length > 0) throw unavailable(`Not ready: ${away.join(', ')}.`);
    return reply.header('cache-control', 'no-store').send({ ok: true });
  });
}

async function isReady(name: string, url: string): Promise<boolean> {
  try {
    const response = await fetch(new URL(`/api/${name}/healthz`, url), {
      signal: AbortSignal.timeout(ANSWER_WITHIN_MS),
    });
    await response.arrayBuffer();
    return response.ok;
  } catch {
    return false;
  }
}
