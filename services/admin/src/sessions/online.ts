import { containing, listOf, notFound, pageQuery, pageRange, say, type Api } from '@orrery/service-kit';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { callerOf } from '../access/caller.ts';
import { currentPolicy } from '../access/policy.ts';
import { codes } from '../generated/codes.ts';
import { logSignIn } from '../sign-in-log/model.ts';
import { manage } from '../users/manage.ts';
import { endSignIns, users, type User } from '../users/model.ts';
import { usernameParams } from '../users/schemas.ts';
import { peopleInReach } from '../users/visibility.ts';
import { earliest, Sessions, type Session } from './model.ts';

/** Someone active this recently counts as online. */
const ONLINE_MS = 5 * 60_000;

const onlineQuery = pageQuery.extend({ q: z.string().trim().max(100).default('') });

const signInSchema = z.object({
  id: z.string(),
  username: z.string(),
  name: z.string(),
  department: z.string().optional(),
  online: z.boolean(),
  current: z.boolean(),
  createdAt: z.date(),
  lastSeenAt: z.date(),
  address: z.string(),
  browser: z.string(),
});

async function listSignIns(request: FastifyRequest, query: z.infer<typeof onlineQuery>) {
  const limits = earliest((await currentPolicy()).settings);
  const { skip, limit } = pageRange(query);
  const person = [
    { $match: { status: 'active', deleted: false, ...peopleInReach(request) } },
    { $match: { $or: [{ _id: containing(query.q) }, { name: containing(query.q) }] } },
    { $project: { name: 1, department: 1, epoch: 1, keptSession: 1 } },
  ];
  const [found] = await Sessions.aggregate<{ items: (Session & { user: User })[]; counted: { total: number }[] }>([
    {
      $match: {
        lastSeenAt: { $gt: limits.lastSeenAt },
        createdAt: { $gt: limits.createdAt },
        expiresAt: { $gt: new Date() },
      },
    },
    { $sort: { lastSeenAt: -1 } },
    {
      $lookup: {
        from: users.collection.collectionName,
        localField: 'username',
        foreignField: '_id',
        pipeline: person,
        as: 'user',
      },
    },
    { $unwind: '$user' },
    { $match: { $expr: { $or: [{ $eq: ['$epoch', '$user.epoch'] }, { $eq: ['$_id', '$user.keptSession'] }] } } },
    { $facet: { items: [{ $skip: skip }, { $limit: limit }], counted: [{ $count: 'total' }] } },
  ]);
  const items = (found?.items ?? []).map(({ user, ...session }) => ({
    ...session,
    id: session._id,
    name: user.name,
    department: user.department,
    online: Date.now() - session.lastSeenAt.getTime() < ONLINE_MS,
    current: session._id === callerOf(request).sessionId,
  }));
  return { items, total: found?.counted[0]?.total ?? 0 };
}

export function onlineRoutes(api: Api): void {
  const config = { permission: codes.auditOnlineSignOut };
  const response = { 204: z.undefined() };
  const logForced = (request: FastifyRequest, username: string) =>
    logSignIn(request, { event: 'forced-out', username, actor: request.identity.username });

  api.get(
    '/sessions',
    {
      config: { permission: codes.auditOnline },
      schema: {
        summary: 'Who is signed in, most recently active first',
        querystring: onlineQuery,
        response: { 200: listOf(signInSchema) },
      },
    },
    (request) => listSignIns(request, request.query),
  );

  api.delete(
    '/sessions/:id',
    { config, schema: { summary: "End one of someone's sign-ins", params: z.object({ id: z.string() }), response } },
    async (request, reply) => {
      const session = await Sessions.findById(request.params.id).lean();
      if (!session) throw notFound(say('That sign-in has already ended.', '该登录已结束。'));
      await manage(request, session.username, { action: 'sign-out' }, async () => {
        await Sessions.deleteOne({ _id: session._id });
        return {};
      });
      await logForced(request, session.username);
      return reply.code(204).send(undefined);
    },
  );

  api.delete(
    '/users/:username/sessions',
    { config, schema: { summary: "End all of someone's sign-ins", params: usernameParams, response } },
    async (request, reply) => {
      await manage(request, request.params.username, { action: 'sign-out' }, (user) => endSignIns(user));
      await logForced(request, request.params.username);
      return reply.code(204).send(undefined);
    },
  );
}
