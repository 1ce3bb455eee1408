import { Problem, say, sessionCookieName, type Api } from '@orrery/service-kit';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { callerOf } from '../access/caller.ts';
import { fold, users } from '../users/model.ts';
import { passwordMatches } from '../users/passwords.ts';
import { openSession, Sessions } from './model.ts';
import { throttled } from './throttle.ts';

function cookieOptions(request: FastifyRequest) {
  return { path: '/', httpOnly: true, sameSite: 'lax', secure: request.protocol === 'https' } as const;
}

export function sessionRoutes(api: Api): void {
  api.post(
    '/sessions',
    {
      config: { permission: 'public' },
      schema: {
        summary: 'Sign in',
        body: z.object({
          username: z.string().trim().max(200),
          password: z.string().max(1000),
          bearer: z.boolean().optional(),
        }),
        response: { 201: z.object({ token: z.string().optional(), expiresAt: z.date() }) },
      },
    },
    async (request, reply) => {
      const { username, password, bearer } = request.body;
      const user = await throttled(fold(username), request.ip, async () => {
        const found = await users.model.findOne({ folded: fold(username), status: 'active', deleted: false }).lean();
        return (await passwordMatches(found?.passwordHash, password)) && found ? found : undefined;
      });
      if (!user) throw new Problem(401, 'wrong-credentials', say('Wrong username or password.', '用户名或密码错误。'));

      const browser = request.headers['user-agent']?.slice(0, 300) ?? '';
      const { token, expiresAt } = await openSession(user, { address: request.ip, browser });
      if (!bearer)
        reply.setCookie(sessionCookieName(request.host), token, { ...cookieOptions(request), expires: expiresAt });
      return reply.code(201).send({ token: bearer ? token : undefined, expiresAt });
    },
  );

  api.delete(
    '/sessions/current',
    { config: { permission: 'signed-in' }, schema: { summary: 'Sign out', response: { 204: z.undefined() } } },
    async (request, reply) => {
      const { sessionId } = callerOf(request);
      if (sessionId) await Sessions.deleteOne({ _id: sessionId });
      return reply.clearCookie(sessionCookieName(request.host), cookieOptions(request)).code(204).send(undefined);
    },
  );
}
