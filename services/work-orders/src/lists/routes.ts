import { attachment, languageOf, listOf, pageQuery, pageRange, type Api, type Identity } from '@orrery/service-kit';
import { CONTENT_TYPES, TABLE_FORMATS, writeTable } from '@orrery/tables';
import { valueFields } from '@orrery/workflow';
import { z } from 'zod';
import type { Engine } from '../engine.ts';
import { codes } from '../generated/codes.ts';
import { requireCode } from '../orders/act.ts';
import { dayOf, type StoredOrder } from '../orders/model.ts';
import { rowSchema } from '../orders/schemas.ts';
import { viewerOf } from '../orders/viewer.ts';
import { tableOf } from './export.ts';
import { criteriaOf, filterSchema, viewOf, VIEWS } from './filters.ts';
import { COUNT_CAP, countUpTo, cursorOf, placeOf, planList, readPage } from './query.ts';
import { ROW, rowsOf } from './rows.ts';

const pageSchema = listOf(rowSchema).extend({
  totalCapped: z.boolean().describe(`There are more than the ${COUNT_CAP} counted`),
  nextCursor: z.string().optional(),
});

/** How many orders wait for this person, up to the cap of a list's total. */
export async function countTodo(engine: Engine, identity: Identity): Promise<number> {
  const filters = { sort: '-createdAt' } as const;
  const criteria = await criteriaOf(engine, await viewerOf(engine, identity), 'todo', filters);
  return countUpTo((await planList(criteria, filters))(), COUNT_CAP);
}

export function listRoutes(api: Api, engine: Engine): void {
  api.get(
    '/orders',
    {
      config: { permission: VIEWS.map((view) => codes[view]) },
      schema: {
        summary: "List orders, newest first. Each view needs its own page's permission",
        querystring: filterSchema.extend({ ...pageQuery.shape, cursor: z.string().max(200).optional() }),
        response: { 200: pageSchema },
      },
      // A row is built field by field, so it holds nothing that the schema would have to drop.
      serializerCompiler: () => JSON.stringify,
    },
    async ({ query, identity }) => {
      const viewer = await viewerOf(engine, identity);
      const walksFrom = await planList(await criteriaOf(engine, viewer, viewOf(query, viewer), query), query);
      const after = query.cursor ? placeOf(query.cursor) : undefined;
      const skip = after ? 0 : pageRange(query).skip;
      const found = await readPage<StoredOrder>(walksFrom(after), { skip, limit: query.pageSize + 1 }, ROW);
      const page = found.slice(0, query.pageSize);
      const last = found.length > page.length ? page.at(-1) : undefined;
      const endsHere = !after && !last && (page.length > 0 || skip === 0);
      const count = endsHere ? skip + page.length : await countUpTo(walksFrom(), COUNT_CAP + 1);

      const items = await rowsOf(engine, viewer, page);
      const totalCapped = !endsHere && count > COUNT_CAP;
      return { items, total: totalCapped ? COUNT_CAP : count, totalCapped, nextCursor: last && cursorOf(last) };
    },
  );

  api.get(
    '/orders/export',
    {
      config: { permission: VIEWS.map((view) => codes[`${view}Export`]) },
      schema: {
        summary: 'Download a list. Filtered to one process, it has a column for each field',
        querystring: filterSchema.extend({ format: z.enum(TABLE_FORMATS).default('csv') }),
      },
    },
    async (request, reply) => {
      const { query } = request;
      const viewer = await viewerOf(engine, request.identity);
      const view = viewOf(query, viewer);
      requireCode(viewer, codes[`${view}Export`]);
      const walksFrom = await planList(await criteriaOf(engine, viewer, view, query), query);
      const only = query.process?.length === 1 ? await engine.versions.latest(query.process.join()) : undefined;
      const columns = valueFields(only?.process.form.fields ?? []);
      const { headers, rows } = tableOf(engine, viewer, walksFrom, columns, languageOf(request));
      const name = `orders-${view}-${dayOf(new Date().toISOString())}.${query.format}`;
      reply.type(CONTENT_TYPES[query.format]).header('content-disposition', attachment(name));
      return reply.send(writeTable(query.format, headers, rows, { sheet: 'Orders' }));
    },
  );
}
