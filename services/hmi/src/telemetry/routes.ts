import type { Api } from '@orrery/service-kit';
import { z } from 'zod';
import { codes } from '../generated/codes.ts';
import { stationParams } from '../stations/access.ts';
import { findStation } from '../stations/store.ts';
import { Sample } from './model.ts';
import { SAMPLE_MS } from './record.ts';

const MOST_POINTS = 180;

const seriesSchema = z.object({ name: z.string(), points: z.array(z.object({ at: z.date(), value: z.number() })) });
const trendsSchema = z
  .object({ from: z.date(), to: z.date(), stepSeconds: z.number(), series: z.array(seriesSchema) })
  .meta({ id: 'Trends' });

async function trendsOf(station: string, minutes: number): Promise<z.infer<typeof trendsSchema>> {
  const to = new Date();
  const from = new Date(to.getTime() - minutes * 60_000);
  const stepSeconds = Math.max(Math.ceil((minutes * 60) / MOST_POINTS), SAMPLE_MS / 1000);
  const step = { $dateTrunc: { date: '$at', unit: 'second', binSize: stepSeconds } };
  const series = await Sample.aggregate<z.infer<typeof seriesSchema>>([
    { $match: { station, at: { $gte: from } } },
    { $unwind: '$values' },
    { $group: { _id: { name: '$values.name', at: step }, value: { $avg: '$values.value' } } },
    { $sort: { '_id.at': 1 } },
    { $group: { _id: '$_id.name', points: { $push: { at: '$_id.at', value: '$value' } } } },
    { $project: { _id: 0, name: '$_id', points: 1 } },
    { $sort: { name: 1 } },
    { $limit: 100 },
  ]);
  return { from, to, stepSeconds, series };
}

export function telemetryRoutes(api: Api): void {
  api.get(
    '/stations/:key/telemetry',
    {
      config: { permission: codes.equipment },
      schema: {
        summary: "A station's telemetry over the last minutes, as averages",
        params: stationParams,
        querystring: z.object({ minutes: z.coerce.number().int().min(1).max(10_080).default(15) }),
        response: { 200: trendsSchema },
      },
    },
    async ({ params, query }) => trendsOf((await findStation(params.key))._id, query.minutes),
  );
}
