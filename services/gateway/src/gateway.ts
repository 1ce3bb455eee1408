import { securityHeaders, STRICT_TRANSPORT, targetOf } from '@orrery/routes';
import { createServer, Problem, readSettings, serviceClient, type Environment } from '@orrery/service-kit';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { serveApiDocs } from './api-docs/routes.ts';
import { serveHealth } from './health.ts';
import { servePrivateMetrics } from './metrics.ts';
import { forward } from './proxy/forward.ts';
import { teamServices } from './proxy/team-services.ts';
import { routeUpgrades } from './proxy/upgrades.ts';
import { gatewaySettings, serviceUrls } from './settings.ts';
import { shellFiles } from './shell/files.ts';

export async function buildGateway(environment: Environment) {
  const settings = readSettings(gatewaySettings, environment);
  const urls = serviceUrls(settings);
  const app = createServer('gateway', settings);

  const headers = securityHeaders(settings);
  app.addHook('onRequest', (request, reply, done) => {
    reply.headers({ ...headers, 'x-request-id': request.id });
    if (request.protocol === 'https') reply.header('strict-transport-security', STRICT_TRANSPORT);
    done();
  });

  routeUpgrades(app);
  serveHealth(app, urls);
  await servePrivateMetrics(app, settings);
  const admin = serviceClient('ADMIN', urls.admin, settings.ORRERY_SERVICE_TOKEN);
  const shell = await shellFiles(app, settings.ORRERY_SHELL_DIR, admin);
  serveApiDocs(app);
  const findTeamService = teamServices(admin, settings.ORRERY_PUBLIC_URL);

  async function dispatch(request: FastifyRequest, reply: FastifyReply): Promise<unknown> {
    const path = pathOf(request);
    const target = targetOf(path);
    switch (target.kind) {
      case 'service':
        return forward(request, reply, { name: target.service, url: urls[target.service] });
      case 'release':
        return forward(request, reply, { name: 'admin', url: urls.admin });
      case 'team-service':
        return forward(request, reply, await findTeamService(request, path));
      case 'shell-file':
        return shell.sendFile(reply, path);
      case 'page':
        return shell.sendPage(reply, path);
      case 'gateway':
      case 'private':
        reply.callNotFound();
        return reply;
    }
  }

  // Answered before Fastify would read the body: bodies are streamed to the services, which check permission first.
  app.all('/*', { onRequest: async (request, reply) => void (await dispatch(request, reply)) }, () => undefined);
  return { app, settings };
}

/** A service must see the path that was routed, so one that it might resolve to another is refused. */
function pathOf(request: FastifyRequest): string {
  const [path = ''] = request.url.split('?', 1);
  if (!path.startsWith('/') || /(\/|\\|%2f|%5c)(\.|%2e){2}(\/|\\|%2f|%5c|$)/i.test(path)) {
    throw new Problem(400, 'malformed', 'The address is not a plain path.');
  }
  return path;
}
