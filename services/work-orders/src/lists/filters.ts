import { can, containing, scopeOf } from '@orrery/service-kit';
import { candidatesFor, PRIORITIES, STATUSES, userKey } from '@orrery/workflow';
import type { mongo } from 'mongoose';
import { z } from 'zod';
import type { Engine } from '../engine.ts';
import { codes } from '../generated/codes.ts';
import { requireCode } from '../orders/act.ts';
import { dayOf } from '../orders/model.ts';
import type { Viewer } from '../orders/viewer.ts';
import { termsOf } from './words.ts';

export const VIEWS = ['todo', 'created', 'related', 'all'] as const;
export type View = (typeof VIEWS)[number];

const text = z.string().trim().max(200);
const instant = z.iso.datetime({ offset: true }).transform((at) => new Date(at).toISOString());
const several = <Item extends z.ZodType>(item: Item) =>
  z.union([item.transform((one) => [one]), z.array(item).max(50)]).optional();

export const filterSchema = z.object({
  view: z.enum(VIEWS).optional().describe('By default the first that the caller may open'),
  process: several(text),
  status: several(z.enum(STATUSES)),
  priority: several(z.enum(PRIORITIES)),
  creator: text.optional(),
  handler: text.optional().describe('A username, with their roles and department; or one candidate, as role:finance'),
  step: text.optional().describe('A node id at which the order is open'),
  passed: text.optional().describe('A node id whose step has been decided'),
  deadline: z.enum(['met', 'missed']).optional().describe('Of a step that has been decided'),
  decidedFrom: instant.optional().describe('Narrows passed and deadline'),
  decidedTo: instant.optional(),
  overdue: z.stringbool().optional(),
  createdFrom: instant.optional(),
  createdTo: instant.optional(),
  closedFrom: instant.optional(),
  closedTo: instant.optional(),
  number: text.optional(),
  title: text.optional(),
  q: text.optional().describe('A number, as WO-000123, or else words of the title'),
  sort: z
    .enum(['-createdAt', 'createdAt', '-number', 'number', '-priority', 'priority', 'dueAt', '-dueAt'])
    .default('-createdAt')
    .describe('By dueAt, only open orders are listed'),
});
export type Filters = z.infer<typeof filterSchema>;

/** One thing that listed orders must be. */
export interface Criterion {
  match: mongo.Document;
  /** Tags of which each such order has one. The first criterion with tags picks the range of the index to walk. */
  tags?: string[];
  /** Its tags say all that `match` does. */
  exact?: boolean;
  /** Entries of the title index that each such order has. */
  terms?: string[];
}

const DAY_MS = 86_400_000;

function tagged(prefix: string, field: string, values: (string | number)[]): Criterion {
  return { tags: values.map((value) => `${prefix}:${value}`), match: { [field]: { $in: values } }, exact: true };
}

const taskFor = (candidates: string[]) => ({
  tasks: { $elemMatch: { candidates: { $in: candidates }, waitsFor: { $exists: false } } },
});

function handledBy(candidates: string[]): Criterion {
  return { tags: candidates.map((candidate) => `todo:${candidate}`), match: taskFor(candidates), exact: true };
}

async function todoOf(engine: Engine, { identity }: Viewer): Promise<Criterion> {
  const delegators = await engine.delegatorsOf(identity.username);
  const own = candidatesFor(identity);
  const all = handledBy([...own, ...delegators.map(({ from }) => userKey(from))]);
  if (delegators.every(({ processes }) => !processes)) return all;
  const delegated = delegators.map(({ from, processes }) => ({
    ...taskFor([userKey(from)]),
    ...(processes && { 'process.key': { $in: processes } }),
  }));
  return { tags: all.tags, match: { $or: [taskFor(own), ...delegated] } };
}

function scopeCriterion({ identity }: Viewer): Criterion | undefined {
  const scope = scopeOf(identity, codes.all);
  if (scope.all) return undefined;
  const parts = [
    tagged('creator', 'creator', [identity.username]),
    tagged('department', 'department', scope.departments),
  ];
  return { tags: parts.flatMap(({ tags = [] }) => tags), match: { $or: parts.map(({ match }) => match) }, exact: true };
}

function handlerCriterion(handler: string, { directory }: Viewer): Criterion {
  if (/^(user|role|department):/.test(handler)) return handledBy([handler]);
  return handledBy(candidatesFor(directory.people.get(handler) ?? { username: handler }));
}

const between = (from?: string, to?: string) => ({ ...(from && { $gte: from }), ...(to && { $lte: to }) });

function closedCriterion(from?: string, to?: string): Criterion {
  const match = { closedAt: between(from, to) };
  if (!from) return { match };
  const first = Date.parse(dayOf(from));
  const days = Math.floor(((to ? Date.parse(to) : Date.now()) - first) / DAY_MS) + 1;
  if (days < 1 || days > 62) return { match };
  return {
    match,
    tags: Array.from({ length: days }, (_, day) => `closed:${dayOf(new Date(first + day * DAY_MS).toISOString())}`),
  };
}

function titleCriterion(search: string): Criterion {
  const terms = termsOf(search).slice(0, 20);
  if (terms.length === 0) return { match: { title: containing(search) } };
  // As an expression, so that the planner cannot choose among the terms.
  return { terms, exact: terms.length === 1, match: { $expr: { $setIsSubset: [terms, '$words'] } } };
}

export function viewOf({ view }: Pick<Filters, 'view'>, viewer: Viewer): View {
  const chosen = view ?? VIEWS.find((one) => can(viewer.identity, codes[one])) ?? 'todo';
  requireCode(viewer, codes[chosen]);
  return chosen;
}

/** A view and its filters, with those that are likely to leave the fewest orders first. */
export async function criteriaOf(engine: Engine, viewer: Viewer, view: View, filters: Filters): Promise<Criterion[]> {
  const { q = '', handler, creator, closedFrom, closedTo, status, process, passed, deadline, overdue } = filters;
  const isNumber = /^(WO-?|#)\d+$/i.test(q);
  const number = filters.number || (isNumber ? q : '');
  const title = [filters.title ?? '', isNumber ? '' : q].join(' ').trim();
  const me = viewer.identity.username;
  const isOpen = overdue || filters.step || status?.join() === 'open';
  const now = new Date().toISOString();
  const decided = between(filters.decidedFrom, filters.decidedTo);
  const timing = {
    node: passed || undefined,
    late: deadline && deadline === 'missed',
    ...(Object.keys(decided).length > 0 && { at: decided }),
  };

  const criteria: (Criterion | false | '' | undefined)[] = [
    number && tagged('serial', 'serial', [Number(/^(?:WO-?|#)?(\d{1,15})$/i.exec(number)?.[1] ?? 0)]),
    view === 'todo' && (await todoOf(engine, viewer)),
    view === 'created' && tagged('creator', 'creator', [me]),
    handler && handlerCriterion(handler, viewer),
    creator && tagged('creator', 'creator', [creator]),
    view === 'related' && tagged('related', 'related', candidatesFor(viewer.identity)),
    title && titleCriterion(title),
    (closedFrom || closedTo) && closedCriterion(closedFrom, closedTo),
    view === 'all' && scopeCriterion(viewer),
    isOpen && tagged('status', 'status', ['open']),
    process && tagged('process', 'process.key', process),
    status && tagged('status', 'status', status),
    filters.step && { match: { 'steps.node': filters.step } },
    (passed || deadline) && { match: { timings: { $elemMatch: timing } } },
    overdue !== undefined && { match: { 'steps.dueAt': overdue ? { $lte: now } : { $not: { $lte: now } } } },
  ];
  return criteria.filter((criterion) => !!criterion);
}
