import {
  compiledSerializer,
  identitySchema,
  MOST_QUESTIONS,
  notFound,
  type Api,
  type Identity,
} from '@orrery/service-kit';
import { z } from 'zod';
import { codes } from '../generated/codes.ts';
import { usernameParams } from '../users/schemas.ts';
import { issueAppToken, openAppToken } from './app-tokens.ts';
import { codesHeldBy, identifyReference, referenceTo } from './identify.ts';
import { currentPolicy, freshPolicy } from './policy.ts';
import { TOKEN_PREFIX } from './tokens.ts';

const tokenSchema = z.string().max(1000);
const questionSchema = z.object({ token: tokenSchema, passive: z.boolean().default(false) });
const answerSchema = z.object({ identity: identitySchema.optional() });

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

async function answer({ token, passive }: z.infer<typeof questionSchema>, app?: string) {
  const reference = token.startsWith(TOKEN_PREFIX.app) ? await openAppToken(token, app, passive) : referenceTo(token);
  const found = reference ? await identifyReference(reference, { passive }) : undefined;
  const module = app && (await currentPolicy()).apps.get(app)?.module;
  return { identity: found && app && module ? narrowed(found, app, module) : found };
}

export function accessRoutes(api: Api): void {
  api.post(
    '/identities',
    {
      config: { permission: codes.servicesIdentify },
      schema: {
        summary: 'Tell a service who a token is',
        body: questionSchema,
        response: { 200: answerSchema },
      },
    },
    ({ body, identity: { app } }) => answer(body, app),
  );

  api.post(
    '/identity-batches',
    {
      config: { permission: codes.servicesIdentify },
      serializerCompiler: compiledSerializer,
      schema: {
        summary: 'Tell a service who several tokens are, in their order',
        body: z.object({ questions: z.array(questionSchema).max(MOST_QUESTIONS) }),
        response: { 200: z.object({ answers: z.array(answerSchema) }) },
      },
    },
    async ({ body, identity: { app } }) => ({
      answers: await Promise.all(body.questions.map((one) => answer(one, app))),
    }),
  );

  api.get(
    '/identities/:username/permissions',
    {
      config: { permission: codes.servicesDirectory },
      schema: {
        summary: 'Tell a service what a person who acts without a token, as by mail, holds in its module',
        params: usernameParams,
        response: { 200: identitySchema.pick({ permissions: true }) },
      },
    },
    async ({ params, identity: { app } }) => {
      const module = app && (await currentPolicy()).apps.get(app)?.module;
      if (!module) throw notFound("The caller is not a registered app's service, so it has no module.");
      return { permissions: (await codesHeldBy(params.username)).filter((code) => code.startsWith(`${module}:`)) };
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
