import { titleIn } from '@orrery/access';
import {
  containing,
  invalid,
  languageOf,
  listOf,
  pageOf,
  pageQuery,
  pageRange,
  say,
  type Api,
} from '@orrery/service-kit';
import { processSchema, textSchema, type Process } from '@orrery/workflow';
import { z } from 'zod';
import type { Engine } from '../engine.ts';
import { codes } from '../generated/codes.ts';
import { valuesSchema } from '../orders/schemas.ts';
import { keyParams as params, revisedFields } from '../records/revisions.ts';
import { drafts, heads, versions } from './model.ts';
import { faultSchema, prepare, publish, refuseFaults, showFaults } from './publish.ts';
import { runSimulation, simulationSchema } from './simulation.ts';
import { noSuchProcess, versionId } from './versions.ts';

/** Whoever may open the list of processes or the designer. */
export const DESIGNERS = [codes.designProcess, codes.designDesigner];

const STATES = ['draft', 'published', 'retired'] as const;
const refSchema = z.object({ key: z.string(), version: z.number() });
const versionSchema = refSchema.extend({ publishedAt: z.string(), publishedBy: z.string() });
const fileSchema = versionSchema.extend({
  process: processSchema.describe('With its templates copied in'),
  source: processSchema.describe('As it was given'),
});

const rowSchema = z
  .object({
    key: z.string(),
    name: textSchema,
    description: textSchema.optional(),
    icon: z.string().optional(),
    category: z.string().optional(),
    state: z.enum(STATES).describe('`draft` until its first publication'),
    version: z.number().optional(),
    publishedAt: z.string().optional(),
    publishedBy: z.string().optional(),
    draft: z.object(revisedFields).optional(),
  })
  .meta({ id: 'ProcessRow' });

async function allProcesses(): Promise<z.infer<typeof rowSchema>[]> {
  const rows = new Map<string, z.infer<typeof rowSchema>>();
  for await (const { _id: key, summary, retired, ...head } of heads().find())
    rows.set(key, { key, ...summary, ...head, state: retired ? 'retired' : 'published' });
  for await (const draft of drafts().find({}, { projection: { file: 0 } }))
    rows.set(draft._id, { ...(rows.get(draft._id) ?? { key: draft._id, ...draft.summary, state: 'draft' }), draft });
  return [...rows.values()].sort((a, b) => a.key.localeCompare(b.key));
}

async function readVersion(key: string, wanted?: number) {
  const version = wanted ?? (await heads().findOne({ _id: key }))?.version ?? 0;
  const stored = await versions().findOne({ _id: versionId({ key, version }) });
  if (!stored) throw noSuchProcess(wanted ? versionId({ key, version }) : key);
  const process = JSON.parse(stored.file) as Process;
  return { ...stored, process, source: stored.source ? (JSON.parse(stored.source) as Process) : process };
}

export function processRoutes(api: Api, engine: Engine): void {
  const config = { permission: DESIGNERS };

  api.get(
    '/processes',
    {
      config,
      schema: {
        summary: 'List processes, drafts included',
        querystring: pageQuery.extend({
          q: z.string().trim().max(100).default(''),
          category: z.string().optional(),
          state: z.enum(STATES).optional(),
        }),
        response: { 200: listOf(rowSchema) },
      },
    },
    async ({ query }) => {
      const wanted = containing(query.q);
      const rows = (await allProcesses())
        .filter(({ state, category }) => state === (query.state ?? state) && category === (query.category ?? category))
        .filter(({ key, name }) =>
          [key, titleIn(name, 'en'), titleIn(name, 'zh-CN')].some((text) => wanted.test(text)),
        );
      return pageOf(rows, query);
    },
  );

  api.post(
    '/processes',
    {
      config: { permission: codes.designProcessPublish },
      schema: {
        summary: 'Publish the next version of a process, if it is sound',
        querystring: z.object({
          draft: z.coerce
            .number()
            .int()
            .optional()
            .describe('Discards the draft afterwards, if this is still its revision'),
        }),
        body: processSchema,
        response: { 201: refSchema },
      },
    },
    async (request, reply) => {
      const ref = await publish(engine, request.body, request.identity.username, languageOf(request));
      if (request.query.draft) await drafts().deleteOne({ _id: ref.key, revision: request.query.draft });
      return reply.code(201).send(ref);
    },
  );

  api.post(
    '/process-checks',
    {
      config,
      schema: {
        summary: 'Every reason why publication would refuse a process',
        body: processSchema,
        response: { 200: z.object({ faults: z.array(faultSchema) }) },
      },
    },
    async (request) => ({ faults: showFaults((await prepare(engine, request.body)).faults, languageOf(request)) }),
  );

  api.post(
    '/simulations',
    {
      config,
      schema: {
        summary: 'The route and the people for a creator and a form',
        body: z.object({
          process: z.union([z.string().max(100), processSchema]).describe('The key of a published process, or a file'),
          creator: z.string().max(200).optional().describe('By default the caller'),
          data: valuesSchema.optional(),
          outcomes: z.record(z.string(), z.string()).optional().describe('By node; elsewhere everyone approves'),
        }),
        response: { 200: simulationSchema },
      },
    },
    async (request) => {
      const { process: given, creator: username = request.identity.username, ...sample } = request.body;
      const { process, faults } =
        typeof given === 'string' ? { ...(await readVersion(given)), faults: [] } : await prepare(engine, given);
      // A draft can be tried before its hooks and people exist.
      const blocking = faults.filter(
        ({ code }) => !['unknown-assignee', 'unknown-reference', 'no-assignee'].includes(code),
      );
      refuseFaults(blocking, languageOf(request));
      const creator = (await engine.context.directory({ fresh: true })).people.get(username);
      if (!creator) throw invalid('creator', say(`There is no user "${username}".`, `用户“${username}”不存在。`));
      return runSimulation(engine, process, { ...sample, creator }, languageOf(request));
    },
  );

  api.get(
    '/processes/:key',
    { config, schema: { summary: 'Read the newest version', params, response: { 200: fileSchema } } },
    (request) => readVersion(request.params.key),
  );

  api.patch(
    '/processes/:key',
    {
      config: { permission: codes.designProcessRetire },
      schema: {
        summary: 'Retire or restore a process. Its open orders go on',
        params,
        body: z.object({ retired: z.boolean() }),
        response: { 200: refSchema.extend({ retired: z.boolean() }) },
      },
    },
    async ({ params: { key }, body }) => {
      const head = await heads().findOneAndUpdate({ _id: key }, { $set: body }, { returnDocument: 'after' });
      if (!head) throw noSuchProcess(key);
      return { key, ...head };
    },
  );

  api.get(
    '/processes/:key/versions',
    {
      config,
      schema: {
        summary: 'List versions, newest first',
        params,
        querystring: pageQuery,
        response: { 200: listOf(versionSchema) },
      },
    },
    async ({ params: { key }, query }) => {
      const page = { sort: { version: -1 as const }, projection: { file: 0, source: 0 }, ...pageRange(query) };
      return { items: await versions().find({ key }, page).toArray(), total: await versions().countDocuments({ key }) };
    },
  );

  api.get(
    '/processes/:key/versions/:version',
    {
      config,
      schema: {
        summary: 'Read a version',
        params: params.extend({ version: z.coerce.number().int().positive() }),
        response: { 200: fileSchema },
      },
    },
    ({ params: { key, version } }) => readVersion(key, version),
  );
}
