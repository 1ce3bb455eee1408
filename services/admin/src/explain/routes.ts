import { resourceNodeSchema } from '@orrery/access/schema';
import { invalid, listOf, pageQuery, say, type Api } from '@orrery/service-kit';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { holdingsOf } from '../access/holdings.ts';
import { freshPolicy } from '../access/policy.ts';
import { apiRouteSchema, routeCatalogue } from '../access/route-catalogue.ts';
import { codes } from '../generated/codes.ts';
import { keyParams } from '../records/keys.ts';
import { roles } from '../roles/model.ts';
import { roleGrantsSchema } from '../roles/schemas.ts';
import { users } from '../users/model.ts';
import { isInReach } from '../users/visibility.ts';
import { explain, explanationSchema, holdersOf, holdersSchema, subjectOf } from './answers.ts';
import { impactOf, impactSchema } from './impact.ts';
import { targetQuery } from './reasons.ts';

const config = { permission: codes.auditAccess };

async function visibleUser(request: FastifyRequest, username: string) {
  const user = await users.get(username);
  return isInReach(request, user) ? user : users.absent(username);
}

export function explainRoutes(api: Api): void {
  api.get(
    '/access/explain',
    {
      config,
      schema: {
        summary: 'Why a user may use a page, a button or a route, or what is missing',
        querystring: targetQuery.extend({ username: z.string() }),
        response: { 200: explanationSchema },
      },
    },
    async (request) => explain(await freshPolicy(), await visibleUser(request, request.query.username), request.query),
  );

  api.get(
    '/access/holders',
    {
      config,
      schema: {
        summary: 'Who may use a page, a button or a route',
        querystring: targetQuery.extend(pageQuery.shape),
        response: { 200: holdersSchema },
      },
    },
    async (request) => holdersOf(request, await freshPolicy(), request.query),
  );

  api.get(
    '/access/preview',
    {
      config,
      schema: {
        summary: 'The tree that a user, or someone with just one role, would get',
        querystring: z.object({ username: z.string().optional(), role: z.string().optional() }),
        response: { 200: z.object({ resources: z.array(resourceNodeSchema), routes: z.array(z.string()) }) },
      },
    },
    async (request) => {
      const { username, role } = request.query;
      const policy = await freshPolicy();
      if (username && !role) return holdingsOf(policy, subjectOf(policy, await visibleUser(request, username)));
      if (role && !username) return holdingsOf(policy, { username: '', roles: [(await roles.get(role))._id] });
      throw invalid('username', say('Give either a username or a role.', '请提供用户名或角色之一。'));
    },
  );

  api.get(
    '/access/routes',
    {
      config: { permission: [codes.auditAccess, codes.systemResource, codes.systemRole, codes.systemToken] },
      schema: {
        summary: "Every service's routes, with the codes that guard them",
        response: {
          200: listOf(apiRouteSchema).extend({
            silent: z.array(z.string()).describe('Apps whose service did not answer'),
          }),
        },
      },
    },
    async () => {
      const { routes, silent } = await routeCatalogue();
      return { items: routes, total: routes.length, silent };
    },
  );

  api.post(
    '/roles/:key/impact',
    {
      config: { permission: codes.systemRoleSetMenu },
      schema: {
        summary: 'Who would gain and lose what, if the role had these grants',
        params: keyParams,
        body: roleGrantsSchema,
        response: { 200: impactSchema },
      },
    },
    async ({ params, body }) => impactOf(await freshPolicy(), await roles.get(params.key), body),
  );
}
