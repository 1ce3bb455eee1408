import { containing, listOf, notFound, pageQuery, pageRange, say, type Api } from '@orrery/service-kit';
import { z } from 'zod';
import { codes } from '../generated/codes.ts';
import { Items } from './model.ts';

const fields = z.object({ name: z.string().trim().min(1).max(100), quantity: z.number().int().min(0) });
const item = fields.extend({ id: z.string(), createdBy: z.string(), updatedAt: z.date() });
const params = z.object({ id: z.string() });

const listQuery = pageQuery.extend({
  q: z.string().max(100).optional(),
  sort: z.enum(['name', '-name', 'quantity', '-quantity']).default('name'),
});

const withId = <Doc extends { _id: string }>(doc: Doc) => ({ ...doc, id: doc._id });
const noSuchItem = () => notFound(say('That item does not exist.', '该物料不存在。'));

/** Every route names its permission. One that does not, or that names a code missing from resources.json, stops the start. */
export function itemRoutes(api: Api): void {
  api.get(
    '/items',
    { config: { permission: codes.item }, schema: { querystring: listQuery, response: { 200: listOf(item) } } },
    async ({ query }) => {
      const filter = query.q ? { name: containing(query.q) } : {};
      const found = await Items.find(filter, null, pageRange(query)).sort(`${query.sort} _id`).lean();
      return { items: found.map(withId), total: await Items.countDocuments(filter) };
    },
  );

  api.post(
    '/items',
    { config: { permission: codes.itemCreate }, schema: { body: fields, response: { 201: item } } },
    async ({ body, identity }, reply) => {
      const created = await Items.create({ ...body, createdBy: identity.username });
      return reply.code(201).send(withId(created.toObject()));
    },
  );

  api.patch(
    '/items/:id',
    { config: { permission: codes.itemEdit }, schema: { params, body: fields.partial(), response: { 200: item } } },
    async ({ params: { id }, body }) => {
      const changed = await Items.findByIdAndUpdate(id, body, { returnDocument: 'after' }).lean();
      if (!changed) throw noSuchItem();
      return withId(changed);
    },
  );

  api.delete(
    '/items/:id',
    { config: { permission: codes.itemDelete }, schema: { params, response: { 204: z.undefined() } } },
    async ({ params: { id } }, reply) => {
      if (!(await Items.findByIdAndDelete(id))) throw noSuchItem();
      return reply.code(204).send(undefined);
    },
  );
}
