import { notFound, type Api, type ServiceSettings } from '@orrery/service-kit';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { currentPolicy } from '../access/policy.ts';
import { cookieOptions, setSessionCookie } from '../sessions/cookie.ts';
import { openSession } from '../sessions/model.ts';
import { logSignIn, originOf, type FailureReason } from '../sign-in-log/model.ts';
import { accountFor } from './accounts.ts';
import { attemptSchema, openIdProvider } from './oidc.ts';
import type { OutsideSettings } from './settings.ts';

const COOKIE = 'orrery_sso';
const config = { permission: 'public' };

/** Only a path of this portal: anything that a browser would read as another origin becomes Home. */
const pathSchema = z
  .string()
  .max(2000)
  .regex(/^\/(?![/\\])[^\p{Cc}\\]*$/u)
  .catch('/');

const cookieSchema = attemptSchema.extend({ redirect: pathSchema });

export function singleSignOnRoutes(api: Api, settings: OutsideSettings & ServiceSettings): void {
  const configured = settings.ORRERY_OIDC_ISSUER ? openIdProvider(settings.ORRERY_OIDC_ISSUER, settings) : undefined;
  const provider = () => {
    if (!configured) throw notFound('This portal has no single sign-on.');
    return configured;
  };
  const addressOf = (request: FastifyRequest, path: string) =>
    new URL(path, settings.ORRERY_PUBLIC_URL ?? `${request.protocol}://${request.host}`);
  const options = (reply: FastifyReply) => ({ ...cookieOptions(reply), path: '/api/admin/sso', maxAge: 600 });

  async function refuse(reply: FastifyReply, reason: FailureReason, error?: unknown) {
    if (error) reply.log.warn({ cause: (error as Error).message }, 'single sign-on failed');
    await logSignIn(reply.request, { event: 'failure', method: 'oidc', reason });
    return reply.redirect(`/login?error=${reason}`);
  }

  api.get(
    '/sso/start',
    {
      config,
      schema: {
        summary: 'Leave for the OpenID Connect provider',
        querystring: z.object({ redirect: z.string().optional() }),
      },
    },
    async (request, reply) => {
      const begun = await provider()
        .begin(addressOf(request, '/api/admin/sso/callback'))
        .catch((error: Error) => error);
      if (begun instanceof Error) return refuse(reply, 'provider', begun);
      const held = JSON.stringify({ ...begun.attempt, redirect: pathSchema.parse(request.query.redirect) });
      return reply
        .setCookie(COOKIE, Buffer.from(held).toString('base64url'), options(reply))
        .redirect(begun.address.href);
    },
  );

  api.get(
    '/sso/callback',
    { config, schema: { summary: 'Come back from the provider, signed in' } },
    async (request, reply) => {
      const { finish } = provider();
      // With no attempt under way there is nothing to log: anyone can ask for this address.
      const cookie = api.parseCookie(request.headers.cookie ?? '')[COOKIE];
      if (!cookie) return reply.redirect('/login?error=provider');
      reply.clearCookie(COOKIE, options(reply));

      let attempt: z.infer<typeof cookieSchema>;
      let person: Awaited<ReturnType<typeof finish>>;
      try {
        attempt = cookieSchema.parse(JSON.parse(Buffer.from(cookie, 'base64url').toString()));
        person = await finish(addressOf(request, request.url), attempt);
      } catch (error) {
        return refuse(reply, 'provider', error);
      }
      const user = await accountFor(person);
      if (typeof user === 'string') return refuse(reply, user);

      setSessionCookie(reply, await openSession((await currentPolicy()).settings, user, originOf(request)));
      await logSignIn(request, { event: 'success', username: user._id, method: 'oidc' });
      return reply.redirect(addressOf(request, attempt.redirect).href);
    },
  );
}
