import { createHash } from 'node:crypto';
import { conflict, listOf, notFound, say, type Api } from '@orrery/service-kit';
import { z } from 'zod';
import { codes } from '../generated/codes.ts';
import { idParams } from '../orders/schemas.ts';
import { collection } from '../records/collection.ts';
import { VIEWS } from './filters.ts';

const MOST_VIEWS = 100;

const fields = z.object({
  view: z.enum(VIEWS),
  name: z.string().trim().min(1).max(60),
  query: z.string().max(4000).describe("The list page's own query string"),
});
const savedSchema = fields.extend({ id: z.string() }).meta({ id: 'SavedView' });

const savedViews = collection<z.infer<typeof fields> & { _id: string; owner: string }>('saved_views', [
  [{ owner: 1, name: 1 }],
]);

export function savedViewRoutes(api: Api): void {
  const config = { permission: VIEWS.map((view) => codes[`${view}SaveView`]) };

  api.get(
    '/saved-views',
    {
      config: { permission: VIEWS.map((view) => codes[view]) },
      schema: {
        summary: "List the caller's saved views",
        querystring: fields.pick({ view: true }).partial(),
        response: { 200: listOf(savedSchema) },
      },
    },
    async ({ identity, query }) => {
      const all = await savedViews()
        .find({ owner: identity.username, ...query })
        .sort({ name: 1 })
        .toArray();
      return { items: all.map((saved) => ({ ...saved, id: saved._id })), total: all.length };
    },
  );

  api.post(
    '/saved-views',
    {
      config,
      schema: { summary: 'Save a view, in place of any of that name', body: fields, response: { 201: savedSchema } },
    },
    async ({ identity: { username: owner }, body }, reply) => {
      const id = createHash('sha256').update([owner, body.view, body.name].join('\n')).digest('hex').slice(0, 24);
      if ((await savedViews().countDocuments({ owner, _id: { $ne: id } })) >= MOST_VIEWS)
        throw conflict('too-many', say(`You may keep ${MOST_VIEWS} views.`, `最多保存 ${MOST_VIEWS} 个视图。`));
      await savedViews().replaceOne({ _id: id }, { ...body, owner }, { upsert: true });
      return reply.code(201).send({ ...body, id });
    },
  );

  api.delete(
    '/saved-views/:id',
    { config, schema: { summary: 'Delete a saved view', params: idParams, response: { 204: z.undefined() } } },
    async ({ identity, params }, reply) => {
      const { deletedCount } = await savedViews().deleteOne({ _id: params.id, owner: identity.username });
      if (deletedCount === 0) throw notFound(say('You have no such view.', '该视图不存在。'));
      return reply.code(204).send();
    },
  );
}
