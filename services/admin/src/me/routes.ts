import { LANGUAGES, type Me } from '@orrery/access';
import { resourceNodeSchema } from '@orrery/access/schema';
import type { Api } from '@orrery/service-kit';
import { z } from 'zod';
import { callerOf, type Caller } from '../access/caller.ts';
import { holdingsOf } from '../access/holdings.ts';
import { currentPolicy } from '../access/policy.ts';
import { appEntrySchema } from '../apps/schemas.ts';
import { SIGN_IN_METHODS } from '../users/model.ts';

const meSchema = z.object({
  user: z.object({
    username: z.string(),
    name: z.string(),
    roles: z.array(z.string()),
    email: z.string().optional(),
    department: z.string().optional(),
    language: z.enum(LANGUAGES).optional(),
    signInWith: z.enum(SIGN_IN_METHODS).optional(),
    twoStep: z.boolean().optional(),
  }),
  resources: z.array(resourceNodeSchema),
  permissions: z.array(z.string()),
  apps: z.array(appEntrySchema),
});

/** Only a sign-in has a menu: a program is told who it is and what it holds. */
async function describe(caller: Caller): Promise<Me> {
  const user = {
    ...caller,
    email: caller.user?.email,
    signInWith: caller.user?.signInWith,
    twoStep: caller.user?.twoStep?.confirmed,
  };
  if (!caller.sessionId) return { user, permissions: caller.permissions, resources: [], apps: [] };
  const { resources, permissions, apps } = holdingsOf(await currentPolicy(), caller);
  return { user, resources, permissions, apps };
}

export function meRoutes(api: Api): void {
  api.get(
    '/me',
    {
      config: { permission: 'signed-in' },
      schema: { summary: 'The user, their tree and their apps', response: { 200: meSchema } },
    },
    async (request, reply) => {
      const me = await describe(callerOf(request));
      // Trees and releases were checked when they were stored, and with many apps checking them again is most of the work.
      return reply
        .serializer(JSON.stringify)
        .type('application/json')
        .send({ ...me, user: meSchema.shape.user.parse(me.user) });
    },
  );

  api.get(
    '/me/resources',
    {
      config: { permission: 'signed-in' },
      schema: {
        summary: "One module's children, as the user may see them",
        querystring: z.object({ module: z.string() }),
        response: { 200: z.array(resourceNodeSchema) },
      },
    },
    async (request) => {
      const { resources } = await describe(callerOf(request));
      return resources.find(({ name }) => name === request.query.module)?.children ?? [];
    },
  );
}
