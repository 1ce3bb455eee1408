import { conflict, invalid, notFound, say, type Api } from '@orrery/service-kit';
import { processSchema, type Process } from '@orrery/workflow';
import { z } from 'zod';
import { codes } from '../generated/codes.ts';
import { keyParams as params, revisedFields, saveRevision } from '../records/revisions.ts';
import { drafts, summaryOf, type Draft } from './model.ts';
import { usesOf } from './references.ts';
import { DESIGNERS } from './routes.ts';

const draftSchema = z.object({ key: z.string(), process: processSchema, ...revisedFields }).meta({ id: 'Draft' });

const show = (draft: Draft) => ({ ...draft, key: draft._id, process: JSON.parse(draft.file) as Process });

async function find(key: string): Promise<Draft> {
  const draft = await drafts().findOne({ _id: key });
  if (!draft) throw notFound(say(`There is no draft of "${key}".`, `“${key}”没有草稿。`));
  return draft;
}

async function save(process: Process, updatedBy: string, seen: number) {
  const draft = { file: JSON.stringify(process), summary: summaryOf(process), uses: usesOf(process) };
  return show(await saveRevision<typeof draft>(drafts(), { _id: process.key, updatedBy, ...draft }, seen));
}

export function draftRoutes(api: Api): void {
  api.post(
    '/drafts',
    {
      config: { permission: [codes.designProcessCreate, codes.designProcessEdit, codes.designProcessImport] },
      schema: {
        summary: 'Begin the one draft of a process. It need not be sound',
        body: z.object({ process: processSchema }),
        response: { 201: draftSchema },
      },
    },
    async ({ body, identity }, reply) => reply.code(201).send(await save(body.process, identity.username, 0)),
  );

  api.get(
    '/drafts/:key',
    { config: { permission: DESIGNERS }, schema: { summary: 'Read a draft', params, response: { 200: draftSchema } } },
    async (request) => show(await find(request.params.key)),
  );

  api.put(
    '/drafts/:key',
    {
      config: { permission: codes.designProcessEdit },
      schema: {
        summary: 'Save a draft, unless someone else has saved it since this revision',
        params,
        body: z.object({ process: processSchema, revision: z.int().positive() }),
        response: { 200: draftSchema },
      },
    },
    ({ params: { key }, body, identity }) => {
      if (body.process.key !== key) throw invalid('process.key', say('A key cannot be changed.', '标识不能修改。'));
      return save(body.process, identity.username, body.revision);
    },
  );

  api.delete(
    '/drafts/:key',
    {
      config: { permission: codes.designProcessDelete },
      schema: {
        summary: 'Discard a draft',
        params,
        querystring: z.object({ revision: z.coerce.number().int().optional() }),
        response: { 204: z.undefined() },
      },
    },
    async ({ params: { key }, query }, reply) => {
      const { revision, updatedBy } = await find(key);
      const { deletedCount } = await drafts().deleteOne({ _id: key, revision: query.revision ?? revision });
      if (deletedCount === 0)
        throw conflict('stale', say(`${updatedBy} has changed this draft.`, `${updatedBy} 已修改了该草稿。`));
      return reply.code(204).send();
    },
  );
}
