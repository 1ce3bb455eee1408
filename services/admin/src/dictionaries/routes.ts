import { titleSchema } from '@orrery/access/schema';
import { containing, listOf, pageOf, pageQuery, type Api } from '@orrery/service-kit';
import { z } from 'zod';
import { codes } from '../generated/codes.ts';
import { refuseIfUsed } from '../records/in-use.ts';
import { displayNameSchema, keyParams as params, keySchema, revisionSchema } from '../records/keys.ts';
import type { AdminSettings } from '../settings.ts';
import { dictionaries, type Dictionary } from './model.ts';
import { usesOfDictionary } from './uses.ts';

const itemSchema = z.object({
  value: z.string().trim().min(1).max(100),
  label: titleSchema,
  disabled: z.boolean().optional(),
});

const fields = z.object({
  name: displayNameSchema,
  items: z
    .array(itemSchema)
    .max(2000)
    .refine(
      (items) => new Set(items.map(({ value }) => value)).size === items.length,
      'Two items have the same value.',
    ),
});

const dictionarySchema = z
  .object({ key: z.string(), name: z.string(), items: z.array(itemSchema), revision: z.number() })
  .meta({ id: 'Dictionary' });

const show = (dictionary: Dictionary) => ({ ...dictionary, key: dictionary._id });

export function dictionaryRoutes(api: Api, settings: AdminSettings): void {
  api.get(
    '/dictionaries',
    {
      config: { permission: 'signed-in' },
      schema: {
        summary: 'List dictionaries',
        querystring: pageQuery.extend({ q: z.string().trim().max(100).default('') }),
        response: { 200: listOf(dictionarySchema) },
      },
    },
    async ({ query }) => {
      const found = (await dictionaries.all()).filter(({ _id, name }) => containing(query.q).test(`${_id} ${name}`));
      return pageOf(found.map(show), query);
    },
  );

  api.get(
    '/dictionaries/:key',
    {
      config: { permission: 'signed-in' },
      schema: { summary: 'Read a dictionary', params, response: { 200: dictionarySchema } },
    },
    async (request) => show(await dictionaries.get(request.params.key)),
  );

  api.post(
    '/dictionaries',
    {
      config: { permission: codes.systemDictionaryCreate },
      schema: {
        summary: 'Create a dictionary',
        body: fields.extend({ key: keySchema }),
        response: { 201: dictionarySchema },
      },
    },
    async ({ identity, body: { key, ...body } }, reply) =>
      reply.code(201).send(show(await dictionaries.insert(identity.username, { _id: key, ...body }))),
  );

  api.patch(
    '/dictionaries/:key',
    {
      config: { permission: codes.systemDictionaryEdit },
      schema: {
        summary: 'Edit a dictionary',
        params,
        body: fields.partial().extend({ revision: revisionSchema }),
        response: { 200: dictionarySchema },
      },
    },
    async ({ identity, params: { key }, body: { revision, ...body } }) =>
      show(await dictionaries.change(key, { actor: identity.username, action: 'edit', revision }, () => body)),
  );

  api.delete(
    '/dictionaries/:key',
    {
      config: { permission: codes.systemDictionaryDelete },
      schema: { summary: 'Delete a dictionary that no form uses', params, response: { 204: z.undefined() } },
    },
    async ({ identity, params: { key } }, reply) => {
      refuseIfUsed((await dictionaries.get(key)).name, await usesOfDictionary(key, settings));
      await dictionaries.change(key, { actor: identity.username, action: 'delete' }, () => ({ deleted: true }));
      return reply.code(204).send(undefined);
    },
  );
}
