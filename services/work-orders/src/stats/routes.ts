import { setTimeout as sleep } from 'node:timers/promises';
import { can, keptFresh, repeat, scopeOf, type Api, type Identity } from '@orrery/service-kit';
import { calendarSchema, candidatesFor, nameOf, textSchema } from '@orrery/workflow';
import type { mongo } from 'mongoose';
import { z } from 'zod';
import type { Engine } from '../engine.ts';
import { codes } from '../generated/codes.ts';
import { planList, readPage } from '../lists/query.ts';
import { dayOf } from '../orders/model.ts';
import { daysOf, Figures, percentile, type Pile } from './figures.ts';
import { recount } from './recount.ts';
import { COUNTED, countOrder, DAY_MS, OPEN, tallies, type Counted, type Packed } from './tally.ts';
import { EVERY_DEPARTMENT, totalId, totals } from './totals.ts';

const MOST_DAYS = 366;
const MOST_HANDLERS = 50;
/** One person's own orders are counted on the spot, up to this many. */
const MOST_OWN = 5000;
const RECOUNT_PAUSE_MS = 60_000;
const RECOUNT_WAIT_MS = 3000;

const querystring = z
  .object({
    from: z.iso.date().optional().describe('By default 29 days before the last'),
    to: z.iso.date().optional().describe('By default today'),
    timeZone: calendarSchema.shape.timeZone.default('UTC'),
    process: z.string().max(100).optional(),
  })
  .transform(({ from, to = dayOf(new Date().toISOString()), ...rest }) => ({
    ...rest,
    from: from ?? dayOf(new Date(Date.parse(to) - 29 * DAY_MS).toISOString()),
    to,
  }))
  .refine(
    ({ from, to }) =>
      '1970' < from && from <= to && to < '9999' && Date.parse(to) - Date.parse(from) < MOST_DAYS * DAY_MS,
    {
      path: ['to'],
      error: `The period must be 1 to ${MOST_DAYS} days long.`,
    },
  );

const pile = { open: z.number(), overdue: z.number() };
const flow = { opened: z.number(), closed: z.number() };
const deadlines = { met: z.number(), missed: z.number() };

const statsSchema = z
  .object({
    view: z.enum(['all', 'related']).describe('The list in which its figures are found'),
    complete: z.boolean().describe('False if recent changes are still being counted, or only the newest orders were'),
    ...pile,
    ...flow,
    days: z.array(z.object({ day: z.string(), ...flow })),
    byProcess: z.array(z.object({ key: z.string(), name: textSchema, ...pile })),
    byHandler: z.array(z.object({ candidate: z.string(), ...pile })).describe(`The ${MOST_HANDLERS} with most`),
    steps: z.array(
      z.object({
        process: z.string(),
        processName: textSchema,
        node: z.string(),
        name: textSchema,
        count: z.number(),
        medianMs: z.number().describe('Within 5%, over the UTC days that the period touches'),
        p90Ms: z.number(),
        ...deadlines,
      }),
    ),
    deadlines: z.object(deadlines),
  })
  .meta({ id: 'Stats' });

/** The departments whose totals the viewer may see, and the orders that they may see besides. */
function reachOf(identity: Identity): { departments: string[]; own?: { tags: string[]; match: mongo.Document } } {
  if (!can(identity, codes.all)) {
    const related = candidatesFor(identity);
    return {
      departments: [],
      own: { tags: related.map((one) => `related:${one}`), match: { related: { $in: related } } },
    };
  }
  const scope = scopeOf(identity, codes.all);
  if (scope.all) return { departments: [EVERY_DEPARTMENT] };
  const match = { creator: identity.username, department: { $nin: scope.departments } };
  return { departments: [...new Set(scope.departments)], own: { tags: [`creator:${identity.username}`], match } };
}

const sumOf = <Key extends string>(rows: Iterable<Record<Key, number>>, key: Key) =>
  [...rows].reduce((sum, row) => sum + row[key], 0);
const largestFirst = (piles: Map<string, Pile>) => [...piles].sort(([, a], [, b]) => b.open - a.open);

async function show(engine: Engine, { days, byProcess, byHandler, ...figures }: Figures) {
  const steps = [...figures.steps.values()].filter((step) => step.decided > 0);
  const keys = [...new Set([...byProcess.keys(), ...steps.map((step) => step.process)])];
  const latest = new Map(
    await Promise.all(keys.map(async (key) => [key, (await engine.versions.latest(key))?.process] as const)),
  );
  return {
    open: sumOf(byProcess.values(), 'open'),
    overdue: sumOf(byProcess.values(), 'overdue'),
    opened: sumOf(days, 'opened'),
    closed: sumOf(days, 'closed'),
    days,
    byProcess: largestFirst(byProcess).map(([key, counts]) => ({ key, name: latest.get(key)?.name ?? key, ...counts })),
    byHandler: largestFirst(byHandler)
      .slice(0, MOST_HANDLERS)
      .map(([candidate, counts]) => ({ candidate, ...counts })),
    steps: steps.map(({ took, decided, ...step }) => {
      const process = latest.get(step.process);
      const node = process?.nodes.find(({ id }) => id === step.node);
      const names = { processName: process?.name ?? step.process, name: node ? nameOf(node) : step.node };
      return { ...step, ...names, count: decided, medianMs: percentile(took, 0.5), p90Ms: percentile(took, 0.9) };
    }),
    deadlines: { met: sumOf(steps, 'met'), missed: sumOf(steps, 'missed') },
  };
}

export function statsRoutes(api: Api, engine: Engine): void {
  const { context } = engine;
  let stopping = false;
  const recounted = keptFresh(() => recount(() => stopping));
  context.onStart(() => {
    const job = repeat("Counting the dashboard's figures", RECOUNT_PAUSE_MS, context.log, () => recounted(0));
    context.onStop(() => {
      stopping = true;
      return job.stop();
    });
  });

  api.get(
    '/stats',
    {
      config: { permission: codes.dashboard },
      schema: {
        summary: "The dashboard's figures, over the orders that the caller may list",
        querystring,
        response: { 200: statsSchema },
      },
    },
    async ({ identity, query }) => {
      const range = daysOf(query);
      const figures = new Figures(range, query.process);
      const begins = new Date(range.bounds[0] ?? 0).toISOString();
      const [first, last] = [dayOf(begins), dayOf(new Date((range.bounds.at(-1) ?? 0) - 1).toISOString())];
      const { departments, own } = reachOf(identity);
      let complete = true;

      if (departments.length > 0) {
        complete = await Promise.race([recounted(0).then(() => true), sleep(RECOUNT_WAIT_MS, false, { ref: false })]);
        const $or = departments.flatMap((one) => [
          { _id: { $gte: totalId(one, first), $lte: totalId(one, last) } },
          { _id: totalId(one, OPEN) },
        ]);
        for await (const { _id, tally } of totals().find({ $or }))
          figures.add(_id.slice(_id.lastIndexOf(' ') + 1), JSON.parse(tally) as Packed);
      }
      if (own) {
        const recent = { match: { $or: [{ status: 'open' }, { updatedAt: { $gte: begins } }] } };
        const walks = (await planList([own, recent], { sort: '-createdAt' }))();
        const orders = await readPage<Counted>(walks, { skip: 0, limit: MOST_OWN }, COUNTED);
        const [periods, tallyOf] = tallies();
        for (const order of orders) countOrder(order, tallyOf);
        for (const [period, tally] of periods)
          if (period === OPEN || (first <= period && period <= last)) figures.add(period, tally.pack());
        complete &&= orders.length < MOST_OWN;
      }
      const view = can(identity, codes.all) ? ('all' as const) : ('related' as const);
      return { view, complete, ...(await show(engine, figures)) };
    },
  );
}
