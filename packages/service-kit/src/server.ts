import { randomUUID } from 'node:crypto';
import Fastify, { LogController, type FastifyInstance } from 'fastify';
import { answerWithProblems, sendProblem } from './errors.ts';
import { BODY_LIMIT } from './json-body.ts';
import type { ServerSettings } from './settings.ts';
import { refuseUnreadable } from './unreadable-request.ts';

/** A Fastify server with Orrery's errors, request ids and logs. The gateway and every service start from this. */
export function createServer(name: string, settings: ServerSettings): FastifyInstance {
  const app = Fastify({
    logger: { level: settings.LOG_LEVEL, base: { service: name } },
    logController: new LogController({ disableRequestLogging: true }),
    genReqId: ({ headers }) => /^[\w-]{8,64}$/.exec(String(headers['x-request-id'] ?? ''))?.[0] ?? randomUUID(),
    trustProxy: settings.ORRERY_TRUST_PROXY.length > 0 ? settings.ORRERY_TRUST_PROXY : false,
    bodyLimit: BODY_LIMIT,
    // While draining, a request that arrives on an open connection is still answered.
    return503OnClosing: false,
    routerOptions: { maxParamLength: 4000 },
    frameworkErrors: sendProblem,
    clientErrorHandler: refuseUnreadable,
  });
  answerWithProblems(app);

  if (app.log.level !== 'silent') {
    // The route's pattern is logged rather than the address, which can hold a secret or a person's words.
    app.addHook('onResponse', (request, reply, done) => {
      const { method, routeOptions, ip } = request;
      const level = /^\/(healthz|livez|metrics|api\/[^/]+\/healthz)$/.test(request.url) ? 'debug' : 'info';
      const ms = Math.round(reply.elapsedTime);
      request.log[level]({ method, route: routeOptions.url, status: reply.statusCode, ms, ip }, 'request');
      done();
    });
  }
  return app;
}
