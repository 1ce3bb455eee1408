import { randomUUID } from 'node:crypto';
import { listOf, pageOf, pageQuery, type Api } from '@orrery/service-kit';
import { z } from 'zod';
import { callerOf, signInOf } from '../access/caller.ts';
import { refuseBeyondOwn } from '../access/escalation.ts';
import { codesOf, grantsOf, grantsSchema, routesSchema } from '../access/grant-codes.ts';
import { freshPolicy, type Policy } from '../access/policy.ts';
import { checkRoutes } from '../access/route-catalogue.ts';
import { hashToken, newToken } from '../access/tokens.ts';
import { codes } from '../generated/codes.ts';
import { displayNameSchema } from '../records/keys.ts';
import { apiTokens, type ApiToken } from './model.ts';

const tokenSchema = z.object({
  id: z.string(),
  name: z.string(),
  owner: z.string(),
  grants: z.array(z.string()),
  routes: z.array(z.string()),
  createdAt: z.date(),
  expiresAt: z.date().optional(),
});

const show = (policy: Policy, token: ApiToken) => ({ ...token, id: token._id, grants: codesOf(policy, token.grants) });

export function apiTokenRoutes(api: Api): void {
  api.get(
    '/api-tokens',
    {
      config: { permission: codes.systemToken },
      schema: { summary: 'List API tokens', querystring: pageQuery, response: { 200: listOf(tokenSchema) } },
    },
    async ({ query }) => {
      const policy = await freshPolicy();
      return pageOf(
        (await apiTokens.all()).map((token) => show(policy, token)),
        query,
      );
    },
  );

  api.post(
    '/api-tokens',
    {
      config: { permission: codes.systemTokenCreate },
      schema: {
        summary: 'Make a token that acts as oneself, with these grants only. It is shown only this once',
        body: z.object({
          name: displayNameSchema,
          grants: grantsSchema.default([]),
          routes: routesSchema.default([]),
          expiresAt: z.iso.datetime({ offset: true }).optional(),
        }),
        response: { 201: tokenSchema.extend({ token: z.string() }) },
      },
    },
    async (request, reply) => {
      const { name, routes, expiresAt } = request.body;
      const owner = signInOf(request).user._id;
      const policy = await freshPolicy();
      await checkRoutes(routes);
      const grants = grantsOf(policy, request.body.grants);
      // The owner's own data scope and dates apply when the token is used.
      refuseBeyondOwn(policy, callerOf(request), [{ _id: '', grants, routes, dataScope: 'own' }], Date.now());
      const token = newToken('api');
      const expiry = expiresAt ? new Date(expiresAt) : undefined;
      const fields = { _id: randomUUID(), hash: hashToken(token), name, owner, grants, routes, expiresAt: expiry };
      return reply.code(201).send({ ...show(policy, await apiTokens.insert(owner, fields)), token });
    },
  );

  api.delete(
    '/api-tokens/:id',
    {
      config: { permission: codes.systemTokenRevoke },
      schema: {
        summary: 'Revoke an API token',
        params: z.object({ id: z.string() }),
        response: { 204: z.undefined() },
      },
    },
    async ({ identity, params }, reply) => {
      await apiTokens.change(params.id, { actor: identity.username, action: 'revoke' }, () => ({ deleted: true }));
      return reply.code(204).send(undefined);
    },
  );
}
