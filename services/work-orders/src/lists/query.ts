import { invalid, Problem, say } from '@orrery/service-kit';
import { PRIORITIES } from '@orrery/workflow';
import type { mongo } from 'mongoose';
import { INDEXES, orders, positionAt, type Keys } from '../orders/model.ts';
import type { Criterion, Filters } from './filters.ts';

export const COUNT_CAP = 1000;

/** MongoDB merges at most 200 index ranges in order, and each tag has one for each priority. */
const MOST_TAGS = 66;
const TERM_SAMPLE = 100;
const PATIENCE_MS = 10_000;

/** Where a page ended. */
export type Place = Pick<Keys, 'position' | 'rank' | 'dueKey'>;

export interface IndexWalk {
  filter: mongo.Document;
  sort: Record<string, 1 | -1>;
  hint: string;
}

export function cursorOf({ position, rank, dueKey }: Place): string {
  return Buffer.from(`${position} ${rank} ${dueKey ?? ''}`).toString('base64url');
}

export function placeOf(cursor: string): Place {
  const [, position, rank, dueKey] =
    /^(-?\d{1,16}) (\d) (\S*)$/.exec(Buffer.from(cursor, 'base64url').toString()) ?? [];
  if (!position) throw invalid('cursor', say('This is not a cursor that a list gave.', '游标无效。'));
  return { position: Number(position), rank: Number(rank), dueKey };
}

/** How far back in time a term's newest orders reach. Capped counts would not tell two common terms apart. */
async function reachOf(term: string): Promise<number> {
  const filter = { words: term, rank: { $in: [...PRIORITIES.keys()] } };
  const options = { hint: INDEXES.words, skip: TERM_SAMPLE, projection: { _id: 0, position: 1 } };
  const oldest = await orders().findOne<Pick<Keys, 'position'>>(filter, { ...options, sort: { position: -1 } });
  return oldest?.position ?? -Infinity;
}

async function rarest(terms: string[]): Promise<string | undefined> {
  if (terms.length < 2) return terms[0];
  const reaches = await Promise.all(terms.slice(0, 6).map(reachOf));
  return terms[reaches.indexOf(Math.min(...reaches))];
}

/** Chooses the index range, so that no plan depends on the planner's guess, and returns how to walk on from any place. */
export async function planList(criteria: Criterion[], filters: Filters): Promise<(after?: Place) => IndexWalk[]> {
  const byDue = filters.sort.endsWith('dueAt');
  const direction = filters.sort.startsWith('-') ? -1 : 1;
  const beyond = direction === 1 ? '$gt' : '$lt';
  const leading = criteria.find(({ tags, terms }) => (tags && tags.length <= MOST_TAGS) || (terms && !byDue));
  const range = leading?.terms ? { words: await rarest(leading.terms) } : { tags: { $in: leading?.tags ?? ['all'] } };
  const hint = byDue ? INDEXES.due : leading?.terms ? INDEXES.words : INDEXES.tags;

  const { priority = PRIORITIES, createdFrom, createdTo } = filters;
  const rest = criteria.filter((criterion) => criterion !== leading || !criterion.exact).map(({ match }) => match);
  const first = createdFrom ? positionAt(createdFrom) : 0;
  const end = createdTo ? positionAt(createdTo) + 1000 : Number.MAX_SAFE_INTEGER;

  function positions(after?: Place): { $gte: number; $lt: number } {
    if (!after) return { $gte: first, $lt: end };
    if (direction === 1) return { $gte: Math.max(after.position + 1, first), $lt: end };
    return { $gte: first, $lt: Math.min(after.position, end) };
  }
  const walk = (bounds: mongo.Document, after?: Place): IndexWalk => ({
    filter: { ...range, ...bounds, position: positions(after), ...(rest.length > 0 && { $and: rest }) },
    sort: { position: direction },
    hint,
  });

  if (byDue) {
    if (filters.priority) rest.push({ priority: { $in: priority } });
    const later = (dueKey: mongo.Document): IndexWalk => ({
      ...walk({ dueKey: { $exists: true, ...dueKey } }),
      sort: { dueKey: direction, position: direction },
    });
    return (after) =>
      after ? [walk({ dueKey: after.dueKey }, after), later({ [beyond]: after.dueKey })] : [later({ $gte: '' })];
  }

  const ranks = [...new Set(priority)].map((one) => PRIORITIES.indexOf(one));
  if (!filters.sort.endsWith('priority')) return (after) => [walk({ rank: { $in: ranks } }, after)];
  return (after) =>
    ranks
      .filter((rank) => !after || (rank - after.rank) * direction >= 0)
      .sort((a, b) => (a - b) * direction)
      .map((rank) => walk({ rank }, rank === after?.rank ? after : undefined));
}

function tooBroad(error: unknown): never {
  if (!(error instanceof Error) || !('code' in error) || error.code !== 50) throw error;
  const detail = say(
    'This search takes too long. Narrow it by date or process.',
    '查询耗时过长，请按日期或流程缩小范围。',
  );
  throw new Problem(400, 'too-broad', detail);
}

export async function countUpTo(walks: IndexWalk[], limit: number): Promise<number> {
  let count = 0;
  for (const { filter, hint } of walks) {
    if (count < limit)
      count += await orders()
        .countDocuments(filter, { hint, limit: limit - count, maxTimeMS: PATIENCE_MS })
        .catch(tooBroad);
  }
  return count;
}

/** One page of what these walks give, one after another. */
export async function readPage<Row>(
  walks: IndexWalk[],
  page: { skip: number; limit: number },
  projection: mongo.Document,
) {
  const rows: (Row & Place)[] = [];
  let { skip } = page;
  for (const walk of walks) {
    if (rows.length >= page.limit) break;
    const options = { sort: walk.sort, hint: walk.hint, skip, limit: page.limit - rows.length, maxTimeMS: PATIENCE_MS };
    const found = await orders()
      .find<Row & Place>(walk.filter, { ...options, projection })
      .toArray()
      .catch(tooBroad);
    rows.push(...found);
    if (skip > 0) skip = found.length > 0 ? 0 : skip - (await countUpTo([walk], skip));
  }
  return rows;
}
