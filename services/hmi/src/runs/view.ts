import { COMMANDS, modelRefSchema } from '@orrery/inspection';
import { z } from 'zod';
import { actorSchema } from '../actor.ts';
import { COMMAND_FAILURES, RUN_STATUSES } from '../stations/station.ts';
import type { RunDocument } from './model.ts';
import { rateOf, type Tally } from './tally.ts';

export const commandSchema = z
  .object({
    id: z.string(),
    command: z.enum(COMMANDS),
    run: z.string(),
    by: actorSchema,
    at: z.date(),
    expiresAt: z.date(),
    status: z.enum(['pending', 'confirmed', 'failed']),
    settledAt: z.date().optional(),
    failure: z.enum(COMMAND_FAILURES).optional(),
    error: z.string().optional(),
  })
  .meta({ id: 'Command' });

export const resultSchema = z
  .object({
    seq: z.number(),
    at: z.date(),
    verdict: z.enum(['pass', 'fail']),
    label: z.string().optional(),
    score: z.number().optional(),
    part: z.string().optional(),
    model: modelRefSchema.optional(),
  })
  .meta({ id: 'Result' });

export const runSchema = z
  .object({
    id: z.string(),
    station: z.string(),
    stationName: z.string(),
    status: z.enum(RUN_STATUSES),
    batch: z.string().optional(),
    model: modelRefSchema.optional(),
    startedBy: actorSchema,
    startedAt: z.date(),
    endedAt: z.date().optional(),
    inspected: z.number(),
    failed: z.number(),
    /** The share of parts that passed, from 0 to 1. */
    yield: z.number().optional(),
    /** Parts a minute: of the last seconds while the run is open, and of the whole run afterwards. */
    rate: z.number(),
    defects: z.array(z.object({ label: z.string().optional(), count: z.number() })),
  })
  .meta({ id: 'Run' });

export const runChartsSchema = z
  .object({
    stepSeconds: z.number(),
    timeline: z.array(z.object({ at: z.date(), inspected: z.number(), failed: z.number() })),
    latest: z.array(resultSchema),
  })
  .meta({ id: 'RunCharts' });

export const reportSchema = z
  .object({
    ...runSchema.shape,
    ...runChartsSchema.shape,
    commands: z.array(commandSchema),
    /** How many numbers below the highest one have not arrived. */
    missing: z.number(),
  })
  .meta({ id: 'RunReport' });

export function runView(run: RunDocument, stationName: string, now: Date): z.infer<typeof runSchema> {
  const { _id: id, station, status, batch, model, startedBy, startedAt, endedAt, tally } = run;
  const { inspected, failed, defects } = tally;
  const minutes = endedAt && Math.max(endedAt.getTime() - startedAt.getTime(), 1000) / 60_000;
  return {
    ...{ id, station, stationName, status, batch, model, startedBy, startedAt, endedAt, inspected, failed, defects },
    yield: inspected > 0 ? 1 - failed / inspected : undefined,
    rate: minutes ? Math.round(inspected / minutes) : rateOf(tally, startedAt, now),
  };
}

export function chartsOf({ timeline, latest }: Tally): z.infer<typeof runChartsSchema> {
  return {
    stepSeconds: timeline.stepMs / 1000,
    timeline: timeline.points.map(([at, inspected, failed]) => ({ at: new Date(at), inspected, failed })),
    latest,
  };
}

export function reportOf(run: RunDocument, stationName: string): z.infer<typeof reportSchema> {
  const { tally, commands } = run;
  const missing = (tally.seen.at(-1)?.[1] ?? 0) - tally.inspected;
  return { ...runView(run, stationName, new Date()), ...chartsOf(tally), commands, missing };
}
