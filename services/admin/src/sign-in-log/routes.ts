import type { Api } from '@orrery/service-kit';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { logConditions, logEntries, logListOf, logPage, logPageQuery, periodQuery } from '../audit/log-list.ts';
import { codes } from '../generated/codes.ts';
import { formatQuery, sendTable } from '../tables/download.ts';
import { SIGN_IN_METHODS } from '../users/model.ts';
import { FAILURE_REASONS, SIGN_IN_EVENTS, SignInLog } from './model.ts';

const filter = periodQuery.extend({
  username: z.string().optional(),
  event: z.enum(SIGN_IN_EVENTS).optional(),
  address: z.string().optional(),
});

const entrySchema = z.object({
  id: z.string(),
  at: z.date(),
  event: z.enum(SIGN_IN_EVENTS),
  username: z.string().optional(),
  method: z.enum(SIGN_IN_METHODS).optional(),
  reason: z.enum(FAILURE_REASONS).optional(),
  actor: z.string().optional(),
  address: z.string(),
  browser: z.string(),
});

async function conditionsOf(request: FastifyRequest, { username, event, address, ...period }: z.infer<typeof filter>) {
  const exact = Object.fromEntries(Object.entries({ username, event, address }).filter(([, value]) => value));
  return [...(await logConditions(request, period, 'username')), exact];
}

export function signInLogRoutes(api: Api): void {
  api.get(
    '/sign-ins',
    {
      config: { permission: codes.auditSignIn },
      schema: {
        summary: 'The sign-in log',
        querystring: filter.extend(logPageQuery.shape),
        response: { 200: logListOf(entrySchema) },
      },
    },
    async (request) => logPage(SignInLog, await conditionsOf(request, request.query), request.query),
  );

  api.get(
    '/exports/sign-ins',
    {
      config: { permission: codes.auditSignInExport },
      schema: { summary: 'Export the sign-in log', querystring: filter.extend(formatQuery.shape) },
    },
    async (request, reply) =>
      sendTable(
        reply,
        'sign-ins',
        request.query.format,
        logEntries(SignInLog, await conditionsOf(request, request.query)),
        {
          time: (entry) => entry.at,
          event: (entry) => entry.event,
          username: (entry) => entry.username,
          method: (entry) => entry.method,
          reason: (entry) => entry.reason,
          'forced by': (entry) => entry.actor,
          address: (entry) => entry.address,
          browser: (entry) => entry.browser,
        },
      ),
  );
}
