import { containing, listOf, pageOf, pageQuery, type Api } from '@orrery/service-kit';
import { z } from 'zod';
import { codes } from '../generated/codes.ts';
import { refuseIfUsed } from '../records/in-use.ts';
import { displayNameSchema as name, keyParams as params, keySchema, revisionSchema } from '../records/keys.ts';
import { users } from '../users/model.ts';
import { posts, type Post } from './model.ts';

const postSchema = z
  .object({ key: z.string(), name: z.string(), members: z.number(), revision: z.number() })
  .meta({ id: 'Post' });

const holdersOf = (key: string) => ({ post: key, deleted: false });

async function show(post: Post) {
  return { ...post, key: post._id, members: await users.model.countDocuments(holdersOf(post._id)) };
}

export function postRoutes(api: Api): void {
  api.get(
    '/posts',
    {
      config: { permission: [codes.systemPost, codes.systemPrincipal] },
      schema: {
        summary: 'List posts',
        querystring: pageQuery.extend({ q: z.string().trim().max(100).default('') }),
        response: { 200: listOf(postSchema) },
      },
    },
    async ({ query }) => {
      const found = (await posts.all()).filter((post) => containing(query.q).test(`${post._id} ${post.name}`));
      const { items, total } = pageOf(found, query);
      return { items: await Promise.all(items.map(show)), total };
    },
  );

  api.post(
    '/posts',
    {
      config: { permission: codes.systemPostCreate },
      schema: { summary: 'Create a post', body: z.object({ key: keySchema, name }), response: { 201: postSchema } },
    },
    async ({ identity, body }, reply) =>
      reply.code(201).send(await show(await posts.insert(identity.username, { _id: body.key, name: body.name }))),
  );

  api.patch(
    '/posts/:key',
    {
      config: { permission: codes.systemPostEdit },
      schema: {
        summary: 'Rename a post',
        params,
        body: z.object({ name, revision: revisionSchema }),
        response: { 200: postSchema },
      },
    },
    async ({ identity, params: { key }, body: { revision, ...patch } }) =>
      show(await posts.change(key, { actor: identity.username, action: 'edit', revision }, () => patch)),
  );

  api.delete(
    '/posts/:key',
    {
      config: { permission: codes.systemPostDelete },
      schema: { summary: 'Delete a post that nobody has', params, response: { 204: z.undefined() } },
    },
    async ({ identity, params: { key } }, reply) => {
      await posts.change(key, { actor: identity.username, action: 'delete' }, async () => {
        refuseIfUsed(key, [
          { en: 'the users', chinese: '用户', keys: await users.model.distinct('_id', holdersOf(key)) },
        ]);
        return { deleted: true };
      });
      return reply.code(204).send(undefined);
    },
  );
}
