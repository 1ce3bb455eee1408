import { conflict, listOf, notFound, pageQuery, pageRange, say, type Api } from '@orrery/service-kit';
import { z } from 'zod';
import { codes } from '../generated/codes.ts';
import { COUNT_CAP } from '../lists/query.ts';
import { numberOf, orders } from '../orders/model.ts';
import { idParams as params } from '../orders/schemas.ts';
import { attemptSchema, hookRuns, RUN_STATUSES, type HookRun } from './model.ts';

export const runSchema = z
  .object({
    id: z.string(),
    hook: z.string(),
    status: z.enum(RUN_STATUSES),
    event: z.enum(['enter', 'leave', 'node', 'test']),
    node: z.string().optional(),
    order: z.object({ id: z.string(), number: z.string() }).optional(),
    createdAt: z.string(),
    by: z.string().optional(),
    attempts: z.array(attemptSchema),
  })
  .meta({ id: 'HookRun' });

const rowSchema = runSchema.extend({ attempts: z.array(attemptSchema.omit({ output: true })) });

export function showRun({ _id: id, effect, ...run }: HookRun): z.infer<typeof runSchema> {
  return { ...run, id, event: effect?.event ?? 'test', node: effect?.node };
}

async function loadRun(id: string): Promise<HookRun> {
  const run = await hookRuns().findOne({ _id: id });
  if (!run) throw notFound(say('There is no such run.', '该运行记录不存在。'));
  return run;
}

/** Gives the order its effect back. The receiver sees the same id as before; the worker needs a new one. */
async function retry({ _id, effect, order, attempts, status, createdAt }: HookRun, by: string): Promise<void> {
  const last = attempts.at(-1)?.at ?? '';
  if (!effect || !order || status !== 'failed')
    throw conflict('wrong-state', say("Only an order's failed run can be retried.", '只能重试工单中已失败的运行。'));
  const id = `${_id}_${last}`;
  const pending = { id, kind: effect.kind, effect, createdAt: new Date(createdAt), runAt: new Date(), failures: 0 };
  await orders().updateOne({ _id: order.id, 'effects.id': { $ne: id } }, { $push: { effects: pending } });
  // The worker may have been quicker than this.
  await hookRuns().updateOne(
    { _id, attempts: { $not: { $elemMatch: { at: { $gt: last } } } } },
    { $set: { status: 'retrying' } },
  );
  await hookRuns().updateOne({ _id }, { $set: { by } });
}

export function hookRunRoutes(api: Api): void {
  const config = { permission: codes.designHook };
  const short = z.string().trim().max(200).optional();

  api.get(
    '/hook-runs',
    {
      config,
      schema: {
        summary: 'List the runs of hooks, newest first',
        querystring: pageQuery.extend({ hook: short, status: z.enum(RUN_STATUSES).optional(), number: short }),
        response: { 200: listOf(rowSchema).extend({ totalCapped: z.boolean() }) },
      },
    },
    async ({ query }) => {
      const { hook, status, number } = query;
      const filter = {
        ...(hook && { hook }),
        ...(status && { status }),
        ...(number && { 'order.number': numberOf({ serial: Number(number.replace(/\D/g, '')) }) }),
      };
      const range = pageRange(query);
      const projection = { 'attempts.output': 0, answer: 0 };
      // Counting on past the page keeps every older run within reach.
      const limit = range.skip + range.limit + COUNT_CAP;
      const [found, total] = await Promise.all([
        hookRuns()
          .find(filter, { ...range, projection, sort: { createdAt: -1 } })
          .toArray(),
        hookRuns().countDocuments(filter, { limit }),
      ]);
      return { items: found.map(showRun), total, totalCapped: total === limit };
    },
  );

  api.get(
    '/hook-runs/:id',
    { config, schema: { summary: 'Read a run, with its output', params, response: { 200: runSchema } } },
    async (request) => showRun(await loadRun(request.params.id)),
  );

  api.post(
    '/hook-runs/:id/retry',
    {
      config: { permission: codes.designHookRetry },
      schema: { summary: 'Try a failed run again, with the hook as it is now', params, response: { 202: runSchema } },
    },
    async ({ params: { id }, identity }, reply) => {
      await retry(await loadRun(id), identity.username);
      return reply.code(202).send(showRun(await loadRun(id)));
    },
  );
}
