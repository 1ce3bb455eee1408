import { identitySchema, notFound, type Api, type Identity } from '@orrery/service-kit';
import { z } from 'zod';
import { codes } from '../generated/codes.ts';
import { issueAppToken, openAppToken } from './app-tokens.ts';
import { identifyReference, referenceTo } from './identify.ts';
import { currentPolicy, freshPolicy } from './policy.ts';
import { TOKEN_PREFIX } from './tokens.ts';

const tokenSchema = z.string().max(1000);

/** A service learns only what the caller holds in that service's own module. */
function narrowed(identity: Identity, app: string, module: string): Identity {
  const own = (code: string) => code.startsWith(`${module}:`) || code.includes(` /api/${app}/`);
  return {
    ...identity,
    permissions: identity.permissions.filter(own),
    routes: identity.routes.filter(own),
    disabled: identity.disabled?.filter(own),
    scopes: identity.scopes.map((scope) => ({ ...scope, codes: scope.codes.filter(own) })),
  };
}

export function accessRoutes(api: Api): void {
  api.post(
    '/identities',
    {
      config: { permission: codes.servicesIdentify },
      schema: {
        summary: 'Tell a service who a token is',
        body: z.object({ token: tokenSchema, passive: z.boolean().default(false) }),
        response: { 200: z.object({ identity: identitySchema.optional() }) },
      },
    },
    async ({ body: { token, passive }, identity: { app } }) => {
      const reference = token.startsWith(TOKEN_PREFIX.app)
        ? await openAppToken(token, app, passive)
        : referenceTo(token);
      const found = reference ? await identifyReference(reference, { passive }) : undefined;
      const module = app && (await currentPolicy()).apps.get(app)?.module;
      return { identity: found && app && module ? narrowed(found, app, module) : found };
    },
  );

  api.post(
    '/app-tokens',
    {
      config: { permission: codes.servicesRoute },
      schema: {
        summary: "Give the gateway an app's address, and a token for that app alone",
        body: z.object({ app: z.string(), token: tokenSchema.optional() }),
        response: {
          200: z.object({ serviceUrl: z.string(), token: z.string().optional(), expiresAt: z.date().optional() }),
        },
      },
    },
    async ({ body: { app, token } }) => {
      const serviceUrl = ((await currentPolicy()).apps.get(app) ?? (await freshPolicy()).apps.get(app))?.serviceUrl;
      if (!serviceUrl) throw notFound(`No app named "${app}" has a service.`);
      const known = token && (await identifyReference(referenceTo(token), { passive: true }));
      return { serviceUrl, ...(token && known ? await issueAppToken(app, referenceTo(token)) : {}) };
    },
  );
}
