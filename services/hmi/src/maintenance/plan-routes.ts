import { invalid, listOf, notFound, pageOf, pageQuery, say, type Api } from '@orrery/service-kit';
import { Types } from 'mongoose';
import { z } from 'zod';
import { actorOf } from '../actor.ts';
import { codes } from '../generated/codes.ts';
import { addToLog } from './log.ts';
import { BASES, Plan, type PlanDocument } from './model.ts';
import { finishCycle, progressOf, readingsOf, repairIdOfPlan } from './plans.ts';
import { repairsById, repairSchema } from './repair-view.ts';

const fields = z.object({
  name: z.string().trim().min(1).max(100),
  basis: z.enum(BASES),
  /** Progress is divided by it, so it keeps clear of zero. */
  every: z.number().min(0.0001).max(1e9),
  /** For a plan by days: when it is next due, in place of `every` days from when it was last done. */
  dueAt: z.union([z.iso.datetime({ offset: true }), z.iso.date()]).nullish(),
  orderRepair: z.boolean().default(true),
});

const planSchema = z
  .object({
    id: z.string(),
    station: z.string(),
    stationName: z.string(),
    name: z.string(),
    basis: z.enum(BASES),
    every: z.number(),
    orderRepair: z.boolean(),
    used: z.number(),
    share: z.number(),
    due: z.boolean(),
    dueAt: z.date().optional(),
    /** The date that was set for this cycle, if one was. */
    fixedDueAt: z.date().optional(),
    lastDoneAt: z.date().optional(),
    repair: repairSchema.optional(),
  })
  .meta({ id: 'Plan' });

const params = z.object({ id: z.string().max(100) });
const LONGEST_DAYS = 36_500;

function stored({ dueAt, ...plan }: z.infer<typeof fields>) {
  if (plan.basis === 'days' && plan.every > LONGEST_DAYS) {
    throw invalid('every', say(`Use ${LONGEST_DAYS} days or fewer.`, `不能超过 ${LONGEST_DAYS} 天。`));
  }
  return { ...plan, dueAt: dueAt && plan.basis === 'days' ? new Date(dueAt) : undefined };
}

/** The most pressing first. */
async function planViews(plans: PlanDocument[]): Promise<z.infer<typeof planSchema>[]> {
  const readings = await readingsOf(plans.map(({ station }) => station));
  const repairs = await repairsById(plans.map(repairIdOfPlan));
  const views = plans.flatMap((plan) => {
    const reading = readings.get(plan.station);
    const repair = repairs.get(repairIdOfPlan(plan));
    return reading
      ? [
          {
            ...plan,
            id: plan._id,
            fixedDueAt: plan.dueAt,
            stationName: reading.name,
            ...progressOf(plan, reading),
            repair,
          },
        ]
      : [];
  });
  return views.sort((a, b) => b.share - a.share);
}

async function findPlan(id: string): Promise<PlanDocument> {
  const plan = await Plan.findById(id).lean();
  if (!plan) throw notFound(say('There is no such plan.', '该计划不存在。'));
  return plan;
}

const viewOfPlan = async (id: string) => (await planViews([await findPlan(id)]))[0] as z.infer<typeof planSchema>;

export function planRoutes(api: Api): void {
  const planner = { permission: codes.maintenancePlan };

  api.get(
    '/maintenance/plans',
    {
      config: { permission: codes.maintenance },
      schema: {
        summary: 'List plans, the most pressing first',
        querystring: pageQuery.extend({ station: z.string().max(100).optional() }),
        response: { 200: listOf(planSchema) },
      },
    },
    async ({ query: { station, ...page } }) =>
      pageOf(await planViews(await Plan.find(station ? { station } : {}).lean()), page),
  );

  api.post(
    '/maintenance/plans',
    {
      config: planner,
      schema: {
        summary: 'Add a plan',
        body: fields.extend({ station: z.string().max(100) }),
        response: { 201: planSchema },
      },
    },
    async ({ body: { station, ...plan } }, reply) => {
      const reading = (await readingsOf([station])).get(station);
      if (!reading) throw invalid('station', say(`There is no station "${station}".`, `工位“${station}”不存在。`));
      const { name: _, ...since } = reading;
      const _id = new Types.ObjectId().toHexString();
      await Plan.create({ _id, station, ...stored(plan), cycle: 1, since });
      return reply.code(201).send(await viewOfPlan(_id));
    },
  );

  api.put(
    '/maintenance/plans/:id',
    {
      config: planner,
      schema: { summary: 'Change a plan. Its meters run on', params, body: fields, response: { 200: planSchema } },
    },
    async ({ params: { id }, body }) => {
      const plan = stored(body);
      await Plan.updateOne({ _id: id }, { $set: plan, $unset: plan.dueAt ? {} : { dueAt: true } });
      return viewOfPlan(id);
    },
  );

  api.delete(
    '/maintenance/plans/:id',
    { config: planner, schema: { summary: 'Delete a plan', params, response: { 204: z.undefined() } } },
    async (request, reply) => {
      await Plan.deleteOne({ _id: (await findPlan(request.params.id))._id });
      return reply.code(204).send();
    },
  );

  api.post(
    '/maintenance/plans/:id/done',
    {
      config: { permission: codes.maintenanceLog },
      schema: {
        summary: "Log a plan's work as done, and start its next cycle",
        params,
        body: z.object({ note: z.string().trim().max(2000).optional() }).nullish(),
        response: { 200: planSchema },
      },
    },
    async (request) => {
      const plan = await findPlan(request.params.id);
      const { _id, station, name, cycle } = plan;
      const text = [name, request.body?.note].filter(Boolean).join(' — ');
      await addToLog({
        _id: repairIdOfPlan(plan),
        station,
        at: new Date(),
        kind: 'plan-done',
        by: actorOf(request),
        text,
      });
      await finishCycle(_id, cycle, station);
      return viewOfPlan(_id);
    },
  );
}
