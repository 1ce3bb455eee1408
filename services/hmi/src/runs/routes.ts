import { containing, invalid, listOf, notFound, pageQuery, pageRange, say, type Api } from '@orrery/service-kit';
import { TABLE_FORMATS } from '@orrery/tables';
import { z } from 'zod';
import { codes } from '../generated/codes.ts';
import { RUN_STATUSES } from '../stations/station.ts';
import { stationNames } from '../stations/store.ts';
import { resultColumns, RUN_COLUMNS, sendTable } from './export.ts';
import { Result, resultId, Run, type RunDocument } from './model.ts';
import { reportOf, reportSchema, resultSchema, runSchema, runView } from './view.ts';

const MOST_COUNTED = 1000;
const ROWS_IN_A_SHEET = 1_048_575;

const params = z.object({ id: z.string().max(100) });
const instant = z.iso.datetime({ offset: true }).optional();
const format = z.enum(TABLE_FORMATS).default('csv');

const runFilters = z.object({
  station: z.string().max(100).optional(),
  batch: z.string().max(100).optional(),
  status: z.enum(RUN_STATUSES).optional(),
  startedFrom: instant,
  startedTo: instant,
});

const resultFilters = z.object({ verdict: z.enum(['pass', 'fail']).optional() });
const resultsQuery = pageQuery.extend({ ...resultFilters.shape, cursor: z.coerce.number().int().min(0).optional() });
const resultList = listOf(resultSchema).extend({ totalCapped: z.boolean(), nextCursor: z.string().optional() });

function runsMatching({ station, batch, status, startedFrom, startedTo }: z.infer<typeof runFilters>) {
  const period = {
    ...(startedFrom && { $gte: new Date(startedFrom) }),
    ...(startedTo && { $lte: new Date(startedTo) }),
  };
  return {
    ...(station && { station }),
    ...(status && { status }),
    ...(batch && { batch: containing(batch) }),
    ...((startedFrom || startedTo) && { startedAt: period }),
  };
}

function resultsMatching(run: string, { verdict }: z.infer<typeof resultFilters>, after = 0) {
  const numbers = { $gt: resultId(run, after), $lte: resultId(run, Number.MAX_SAFE_INTEGER) };
  return { _id: numbers, ...(verdict && { verdict }) };
}

async function findRun(id: string): Promise<RunDocument> {
  const run = await Run.findById(id).lean();
  if (!run) throw notFound(say('There is no such run.', '该运行记录不存在。'));
  return run;
}

export function runRoutes(api: Api): void {
  const reader = { permission: codes.runs };
  const exporter = { permission: codes.runsExport };

  api.get(
    '/runs',
    {
      config: reader,
      schema: {
        summary: 'List runs, newest first',
        querystring: pageQuery.extend(runFilters.shape),
        response: { 200: listOf(runSchema) },
      },
    },
    async ({ query }) => {
      const filter = runsMatching(query);
      const runs = await Run.find(filter, '-commands', pageRange(query)).sort('-startedAt').lean();
      const names = await stationNames(runs.map(({ station }) => station));
      const items = runs.map((run) => runView(run, names.get(run.station) ?? run.station, new Date()));
      return { items, total: await Run.countDocuments(filter) };
    },
  );

  api.get(
    '/runs/export',
    { config: exporter, schema: { summary: 'Runs as CSV or xlsx', querystring: runFilters.extend({ format }) } },
    ({ query }, reply) => {
      const runs = Run.find(runsMatching(query)).sort('-startedAt').lean().cursor();
      return sendTable(reply, { name: 'runs', format: query.format }, RUN_COLUMNS, runs);
    },
  );

  api.get(
    '/runs/:id',
    { config: reader, schema: { summary: "A run's report", params, response: { 200: reportSchema } } },
    async (request) => {
      const run = await findRun(request.params.id);
      return reportOf(run, (await stationNames([run.station])).get(run.station) ?? run.station);
    },
  );

  api.get(
    '/runs/:id/results',
    {
      config: reader,
      schema: {
        summary: "A run's results, by number",
        params,
        querystring: resultsQuery,
        response: { 200: resultList },
      },
    },
    async ({ params: { id }, query }) => {
      const { model } = await findRun(id);
      const range = pageRange({ ...query, page: query.cursor === undefined ? query.page : 1 });
      const found = await Result.find(resultsMatching(id, query, query.cursor), null, {
        ...range,
        limit: range.limit + 1,
      })
        .sort('_id')
        .lean();
      const items = found.slice(0, range.limit).map((result) => ({ ...result, model }));
      const counted = await Result.countDocuments(resultsMatching(id, query), { limit: MOST_COUNTED + 1 });
      const nextCursor = found.length > range.limit ? String(items.at(-1)?.seq) : undefined;
      return { items, total: Math.min(counted, MOST_COUNTED), totalCapped: counted > MOST_COUNTED, nextCursor };
    },
  );

  api.get(
    '/runs/:id/export',
    {
      config: exporter,
      schema: { summary: "A run's results as CSV or xlsx", params, querystring: resultFilters.extend({ format }) },
    },
    async ({ params: { id }, query }, reply) => {
      const run = await findRun(id);
      if (query.format === 'xlsx' && run.tally.inspected > ROWS_IN_A_SHEET) {
        throw invalid(
          'format',
          say('The run has more parts than a sheet has rows. Use CSV.', '零件数超过工作表行数上限，请使用 CSV。'),
        );
      }
      const results = Result.find(resultsMatching(id, query)).sort('_id').lean().cursor({ batchSize: 2000 });
      const name = `${run.station}-${run.batch ?? run._id}`;
      return sendTable(reply, { name, format: query.format }, resultColumns(run), results);
    },
  );
}
