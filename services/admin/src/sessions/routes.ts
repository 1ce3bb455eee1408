import { credentialOf, notSignedIn, type Api } from '@orrery/service-kit';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { callerOf, signInOf } from '../access/caller.ts';
import { currentPolicy } from '../access/policy.ts';
import { logSignIn, originOf } from '../sign-in-log/model.ts';
import { clearSessionCookie, setSessionCookie } from './cookie.ts';
import { openSession, Sessions } from './model.ts';
import { credentialsSchema, signIn } from './sign-in.ts';

const response = { 201: z.object({ token: z.string().optional(), expiresAt: z.date() }) };

/** A browser gets its token as a cookie, out of scripts' reach; a program gets it in the answer. */
function handOver(reply: FastifyReply, session: { token: string; expiresAt: Date }, bearer: boolean) {
  if (!bearer) setSessionCookie(reply, session);
  reply.code(201);
  return bearer ? session : { expiresAt: session.expiresAt };
}

export function sessionRoutes(api: Api): void {
  api.post(
    '/sessions',
    {
      config: { permission: 'public' },
      schema: { summary: 'Sign in', body: credentialsSchema.extend({ bearer: z.boolean().default(false) }), response },
    },
    async (request, reply) => {
      const user = await signIn(request, request.body);
      const session = await openSession((await currentPolicy()).settings, user, originOf(request));
      await logSignIn(request, { event: 'success', username: user._id, method: user.signInWith });
      return handOver(reply, session, request.body.bearer);
    },
  );

  api.put(
    '/sessions/current',
    {
      config: { permission: 'signed-in' },
      schema: {
        summary: "Swap this sign-in's token for a new one. The old one ends",
        body: z.object({ renew: z.literal(true) }),
        response,
      },
    },
    async (request, reply) => {
      const { user, sessionId } = signInOf(request);
      const old = await Sessions.findOneAndDelete({ _id: sessionId }).lean();
      if (!old) throw notSignedIn();
      const session = await openSession((await currentPolicy()).settings, user, {
        ...originOf(request),
        createdAt: old.createdAt,
      });
      return handOver(reply, session, !credentialOf(request)?.cookie);
    },
  );

  api.delete(
    '/sessions/current',
    { config: { permission: 'signed-in' }, schema: { summary: 'Sign out', response: { 204: z.undefined() } } },
    async (request, reply) => {
      const { sessionId, username } = callerOf(request);
      if (sessionId) {
        await Sessions.deleteOne({ _id: sessionId });
        await logSignIn(request, { event: 'sign-out', username });
      }
      clearSessionCookie(reply);
      return reply.code(204).send(undefined);
    },
  );
}
