import { titleIn, type Title } from '@orrery/access';
import { conflict, containing, listOf, notFound, pageOf, pageQuery, say } from '@orrery/service-kit';
import type { Api, Identity, Permission } from '@orrery/service-kit';
import { keySchema } from '@orrery/workflow';
import type { mongo } from 'mongoose';
import { z } from 'zod';
import { keyParams as params, revisedFields, saveRevision, type Revised } from './revisions.ts';

type Named = { name: Title; sort?: number };

export interface RecordKind<Fields extends Named> {
  /** As `/calendars`. */
  path: string;
  /** As `Calendar`: names its schema in the OpenAPI document. */
  noun: string;
  records: () => mongo.Collection<Revised & Fields>;
  fields: z.ZodObject & z.ZodType<Fields>;
  permissions: Record<'read' | 'create' | 'edit' | 'delete', Permission>;
  /** Throws if the record makes no sense. */
  check?(fields: Fields): Promise<void>;
  /** What to store of what this caller gave, or a refusal. */
  prepare?(given: Fields, identity: Identity, current?: Fields): Fields;
  /** A record without what this caller may not read. */
  visiblePart?(record: Fields, identity: Identity): Fields;
  /** Throws if this caller may not delete it. */
  checkDelete?(record: Fields, identity: Identity): void;
  /** The keys of the processes that need it. */
  usedBy(key: string): Promise<string[]>;
}

/** List, read, create, replace and delete, for one of the few small records that processes refer to by key. */
export function recordRoutes<Fields extends Named>(api: Api, kind: RecordKind<Fields>): void {
  const { path, noun, permissions } = kind;
  const records = () => kind.records() as unknown as mongo.Collection<Revised & Named>;
  const fields: z.ZodObject = kind.fields;
  const answer = fields.extend({ key: z.string(), ...revisedFields }).meta({ id: noun });
  const fieldsOf = (record: Named) => record as Fields;
  const show = (record: Revised & Named, identity: Identity) => ({
    ...(kind.visiblePart?.(fieldsOf(record), identity) ?? record),
    key: record._id,
  });
  const word = noun.toLowerCase();

  async function find(key: string) {
    const record = await records().findOne({ _id: key });
    if (!record) throw notFound(say(`There is no ${word} "${key}".`, `“${key}”不存在。`));
    return record;
  }

  async function save(key: string, body: object, identity: Identity, seen: number, current?: Named) {
    const parsed = kind.fields.parse(body) as Fields;
    const given = kind.prepare?.(parsed, identity, current && fieldsOf(current)) ?? parsed;
    await kind.check?.(given);
    return show(
      await saveRevision<Named>(records(), { ...given, _id: key, updatedBy: identity.username }, seen),
      identity,
    );
  }

  const querystring = pageQuery.extend({ q: z.string().trim().max(100).default('') });
  api.get(
    path,
    {
      config: { permission: permissions.read },
      schema: { summary: `List each ${word}`, querystring, response: { 200: listOf(answer) } },
    },
    async ({ query, identity }) => {
      const wanted = containing(query.q);
      const all = await records().find().sort({ sort: 1, _id: 1 }).toArray();
      const matching = all.filter(({ _id, name }) =>
        [_id, titleIn(name, 'en'), titleIn(name, 'zh-CN')].some((text) => wanted.test(text)),
      );
      return pageOf(
        matching.map((record) => show(record, identity)),
        query,
      );
    },
  );

  api.get(
    `${path}/:key`,
    {
      config: { permission: permissions.read },
      schema: { summary: `Read a ${word}`, params, response: { 200: answer } },
    },
    async (request) => show(await find(request.params.key), request.identity),
  );

  api.post(
    path,
    {
      config: { permission: permissions.create },
      schema: { summary: `Add a ${word}`, body: fields.extend({ key: keySchema }), response: { 201: answer } },
    },
    async ({ body, identity }, reply) => reply.code(201).send(await save(String(body.key), body, identity, 0)),
  );

  api.put(
    `${path}/:key`,
    {
      config: { permission: permissions.edit },
      schema: {
        summary: `Replace a ${word}; with a revision, only if nobody else has`,
        params,
        body: fields.extend({ revision: z.int().positive().optional() }),
        response: { 200: answer },
      },
    },
    async ({ params: { key }, body, identity }) => {
      const current = await find(key);
      return save(key, body, identity, Number(body.revision ?? current.revision), current);
    },
  );

  api.delete(
    `${path}/:key`,
    {
      config: { permission: permissions.delete },
      schema: { summary: `Delete a ${word} that no process uses`, params, response: { 204: z.undefined() } },
    },
    async ({ params: { key }, identity }, reply) => {
      const record = await find(key);
      kind.checkDelete?.(fieldsOf(record), identity);
      const usedBy = await kind.usedBy(key);
      if (usedBy.length > 0) {
        const names = usedBy.join(', ');
        throw conflict('in-use', say(`These processes use it: ${names}.`, `以下流程正在使用它：${names}。`), {
          usedBy,
        });
      }
      await records().deleteOne({ _id: key });
      return reply.code(204).send();
    },
  );
}
