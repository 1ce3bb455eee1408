import { invalid, pageQuery, pageRange } from '@orrery/service-kit';
import type { FastifyRequest } from 'fastify';
import { mongo, type Model } from 'mongoose';
import { z } from 'zod';
import { users } from '../users/model.ts';
import { departmentsInReach, peopleInReach } from '../users/visibility.ts';

const MOST_COUNTED = 1000;
const NEWEST_FIRST = { at: -1, _id: -1 } as const;

const instant = z.iso.datetime({ offset: true }).optional();
export const periodQuery = z.object({ atFrom: instant, atTo: instant });
export const logPageQuery = pageQuery.extend({ cursor: z.string().max(100).optional() });

export function logListOf<Item extends z.ZodType>(item: Item) {
  return z.object({
    items: z.array(item),
    total: z.number(),
    totalCapped: z.boolean(),
    nextCursor: z.string().optional(),
  });
}

type Filter = mongo.Filter<mongo.Document>;

/** The conditions that logs share: the period, and that the person in `field` is within the caller's data scope. */
export async function logConditions(
  request: FastifyRequest,
  { atFrom, atTo }: z.infer<typeof periodQuery>,
  field: string,
) {
  const conditions: Filter[] = [{}];
  if (atFrom) conditions.push({ at: { $gte: new Date(atFrom) } });
  if (atTo) conditions.push({ at: { $lte: new Date(atTo) } });
  if (departmentsInReach(request))
    conditions.push({ [field]: { $in: await users.model.distinct('_id', peopleInReach(request)) } });
  return conditions;
}

export function logEntries<Entry>({ collection }: Model<Entry>, conditions: Filter[]) {
  return collection.find<Entry & { _id: unknown; at: Date }>({ $and: conditions }).sort(NEWEST_FIRST);
}

function after(cursor: string): Filter {
  const [, time, id] = /^(\d{1,15})_(.+)$/.exec(cursor) ?? [];
  if (!time || !id) throw invalid('cursor', 'That is not a cursor from this list.');
  const at = new Date(Number(time));
  const earlierId: Record<string, unknown> = { _id: { $lt: /^[\da-f]{24}$/.test(id) ? new mongo.ObjectId(id) : id } };
  return { at: { $lte: at }, $or: [{ at: { $lt: at } }, earlierId] };
}

/** A page of a log, newest first. Counting stops at a thousand; the cursor goes on from there. */
export async function logPage<Entry>(log: Model<Entry>, conditions: Filter[], query: z.infer<typeof logPageQuery>) {
  const { skip, limit } = pageRange(query);
  const from = query.cursor
    ? logEntries(log, [...conditions, after(query.cursor)])
    : logEntries(log, conditions).skip(skip);
  const [found, counted] = await Promise.all([
    from.limit(limit + 1).toArray(),
    log.collection.countDocuments({ $and: conditions }, { limit: MOST_COUNTED + 1 }),
  ]);
  const items = found.slice(0, limit).map((entry) => ({ ...entry, id: String(entry._id) }));
  const last = found.length > limit ? items.at(-1) : undefined;
  const nextCursor = last && `${last.at.getTime()}_${last.id}`;
  return { items, total: Math.min(counted, MOST_COUNTED), totalCapped: counted > MOST_COUNTED, nextCursor };
}
