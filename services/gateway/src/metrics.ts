import { once } from 'node:events';
import { createServer } from 'node:http';
import { serveMetrics } from '@orrery/service-kit';
import type { FastifyInstance } from 'fastify';
import type { GatewaySettings } from './settings.ts';

/** The gateway's own port may face the world, so its metrics are served on another, or not at all. */
export async function servePrivateMetrics(app: FastifyInstance, settings: GatewaySettings): Promise<void> {
  const port = settings.ORRERY_METRICS_PORT;
  if (port === undefined) return;

  app.addHook('onRequest', (request, reply, done) => {
    const asksForMetrics = request.routeOptions.url === '/metrics';
    if (asksForMetrics === (request.socket.localPort === port)) done();
    else reply.callNotFound();
  });
  serveMetrics(app);

  const server = createServer();
  await once(server.listen(port, settings.HOST), 'listening');
  app.addHook('onReady', () => void server.on('request', (request, response) => app.routing(request, response)));
  app.addHook('onClose', () => server.close().closeAllConnections());
}
