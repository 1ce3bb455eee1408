import { conflict, forbidden, languageOf, say, type Api } from '@orrery/service-kit';
import {
  defaultValues,
  formSchema,
  graphOf,
  mayStart,
  outcomesAt,
  RIGHTS,
  rightsAt,
  textSchema,
} from '@orrery/workflow';
import type { Actor, Process } from '@orrery/workflow';
import { z } from 'zod';
import type { Engine } from '../engine.ts';
import { codes } from '../generated/codes.ts';
import { valuesSchema } from '../orders/schemas.ts';
import { formWithout } from '../orders/view.ts';
import { keyParams as params } from '../records/revisions.ts';
import { categories, heads } from './model.ts';
import { runSimulation, simulationSchema } from './simulation.ts';
import { noSuchProcess } from './versions.ts';

const entrySchema = z.object({
  key: z.string(),
  version: z.number(),
  name: textSchema,
  description: textSchema.optional(),
  icon: z.string().optional(),
  category: z.string().optional(),
});

export const startFormSchema = entrySchema
  .extend({
    form: formSchema,
    rights: z.record(z.string(), z.enum(RIGHTS)),
    outcomes: z.array(z.object({ name: z.string(), label: textSchema.optional() })),
  })
  .meta({ id: 'StartForm' });

/** What someone who starts a process may see of it. */
export function startFormOf(process: Process, version: number): z.infer<typeof startFormSchema> {
  const { key, name, description, icon, category, form } = process;
  const graph = graphOf(process);
  const rights = Object.entries(rightsAt(form.fields, graph.node(graph.start)));
  const hidden = new Set(rights.flatMap(([field, right]) => (right === 'hidden' ? field : [])));
  return {
    key,
    version,
    name,
    description,
    icon,
    category,
    form: { fields: formWithout(form.fields, hidden, defaultValues(form.fields)) },
    rights: Object.fromEntries(rights.filter(([field]) => !hidden.has(field))),
    outcomes: outcomesAt(graph, graph.start),
  };
}

/** The newest version of a process, provided that this person may start it now. */
export async function startable(engine: Engine, key: string, actor: Actor) {
  const latest = await engine.versions.latest(key);
  if (!latest) throw noSuchProcess(key);
  if (!mayStart(latest.process, actor)) throw forbidden(say(`You may not start "${key}".`, `您无权发起“${key}”。`));
  if (latest.head.retired) throw conflict('retired', say(`The process "${key}" is retired.`, `流程“${key}”已停用。`));
  return { process: latest.process, version: latest.head.version };
}

export function catalogueRoutes(api: Api, engine: Engine): void {
  const config = { permission: [codes.catalogue, codes.new] };

  api.get(
    '/catalogue',
    {
      config,
      schema: {
        summary: 'The processes that the caller may start, and their categories in order',
        response: {
          200: z.object({
            items: z.array(entrySchema),
            total: z.number(),
            categories: z.array(z.object({ key: z.string(), name: textSchema })),
          }),
        },
      },
    },
    async ({ identity }) => {
      const live = await heads().find({ retired: false }).sort({ _id: 1 }).toArray();
      const items = live
        .filter(({ summary }) => mayStart(summary, identity))
        .map(({ _id: key, version, summary }) => ({ key, version, ...summary }));
      const used = { _id: { $in: items.flatMap(({ category }) => category ?? []) } };
      const groups = await categories().find(used).sort({ sort: 1, _id: 1 }).toArray();
      return { items, total: items.length, categories: groups.map(({ _id: key, name }) => ({ key, name })) };
    },
  );

  api.get(
    '/catalogue/:key',
    { config, schema: { summary: 'The form that starts a process', params, response: { 200: startFormSchema } } },
    async (request) => {
      const { process, version } = await startable(engine, request.params.key, request.identity);
      return startFormOf(process, version);
    },
  );

  api.post(
    '/catalogue/:key/preview',
    {
      config,
      schema: {
        summary: 'Who would approve an order of the caller with these values',
        params,
        body: z.object({ data: valuesSchema.default({}), outcome: z.string().max(200).optional() }),
        response: { 200: simulationSchema },
      },
    },
    async (request) => {
      const { identity: creator, body } = request;
      const { process, version } = await startable(engine, request.params.key, creator);
      const { rights } = startFormOf(process, version);
      const data = Object.fromEntries(Object.entries(body.data).filter(([key]) => rights[key] === 'write'));
      const outcomes = body.outcome ? { [graphOf(process).start]: body.outcome } : {};
      return runSimulation(engine, process, { creator, data, outcomes }, languageOf(request));
    },
  );

  api.get(
    '/process-names',
    {
      config: { permission: [codes.todo, codes.created, codes.related, codes.all, codes.dashboard, codes.delegation] },
      schema: {
        summary: 'The name of every process that was ever published, for filters',
        response: { 200: z.object({ items: z.array(entrySchema.pick({ key: true, name: true })), total: z.number() }) },
      },
    },
    async () => {
      const all = await heads().find().sort({ _id: 1 }).toArray();
      return { items: all.map(({ _id: key, summary }) => ({ key, name: summary.name })), total: all.length };
    },
  );
}
