import { containing, directoryChangesSchema, listOf, pageQuery, pageRange, type Api } from '@orrery/service-kit';
import { z } from 'zod';
import { currentPolicy } from '../access/policy.ts';
import { codes } from '../generated/codes.ts';
import { users } from '../users/model.ts';
import { changesSince, cursorSchema } from './changes.ts';

const named = z.object({ key: z.string(), name: z.string() });
const config = { permission: 'signed-in' };

/** The whole directory for services, and names alone for anyone's pickers. */
export function directoryRoutes(api: Api): void {
  api.get(
    '/directory',
    {
      config: { permission: codes.servicesDirectory },
      schema: {
        summary: 'People, roles and departments, or what changed since a cursor',
        querystring: z.object({ cursor: cursorSchema.optional() }),
        response: { 200: directoryChangesSchema },
      },
    },
    ({ query }) => changesSince(query.cursor),
  );

  api.get(
    '/directory/people',
    {
      config,
      schema: {
        summary: 'Find active people by name, or anyone by username',
        querystring: pageQuery.extend({
          q: z.string().trim().max(100).default(''),
          usernames: z.string().optional().describe('Separated by commas'),
        }),
        response: {
          200: listOf(z.object({ username: z.string(), name: z.string(), department: z.string().optional() })),
        },
      },
    },
    async ({ query }) => {
      const matching = { $or: [{ _id: containing(query.q) }, { name: containing(query.q) }] };
      const filter = query.usernames
        ? { _id: { $in: query.usernames.split(',') } }
        : { deleted: false, status: 'active' as const, ...(query.q ? matching : {}) };
      const [found, total] = await Promise.all([
        users.model.find(filter, 'name department', { ...pageRange(query), sort: { name: 1, _id: 1 } }).lean(),
        users.model.countDocuments(filter),
      ]);
      return { items: found.map((user) => ({ ...user, username: user._id })), total };
    },
  );

  for (const kind of ['roles', 'departments'] as const) {
    api.get(
      `/directory/${kind}`,
      {
        config,
        schema: {
          summary: `The names of all ${kind}`,
          response: { 200: listOf(named.extend({ parent: z.string().optional() })) },
        },
      },
      async () => {
        const items = [...(await currentPolicy())[kind].values()].map((entry) => ({ ...entry, key: entry._id }));
        return { items, total: items.length };
      },
    );
  }
}
