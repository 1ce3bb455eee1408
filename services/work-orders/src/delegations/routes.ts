import { randomBytes } from 'node:crypto';
import { can, conflict, invalid, listOf, notFound, pageOf, pageQuery, say, type Api } from '@orrery/service-kit';
import { keySchema, userKey } from '@orrery/workflow';
import { z } from 'zod';
import type { Engine } from '../engine.ts';
import { codes } from '../generated/codes.ts';
import { requireCode } from '../orders/act.ts';
import { sendCommand } from '../orders/change.ts';
import { orders } from '../orders/model.ts';
import { commentSchema, idParams } from '../orders/schemas.ts';
import { currentDelegations, delegations, isInForce, type Delegation } from './model.ts';

const MOST_DELEGATIONS = 20;
const MOST_HANDED_OVER = 1000;

const username = z.string().min(1).max(200);
const instant = z.iso.datetime({ offset: true }).transform((at) => new Date(at).toISOString());

const delegationSchema = z
  .object({
    id: z.string(),
    from: z.string(),
    to: z.string(),
    startsAt: z.string(),
    endsAt: z.string(),
    processes: z.array(z.string()).optional(),
    createdBy: z.string(),
    active: z.boolean(),
  })
  .meta({ id: 'Delegation' });

const show = (delegation: Delegation) => ({
  ...delegation,
  id: delegation._id,
  active: isInForce(delegation, new Date()),
});

export function delegationRoutes(api: Api, engine: Engine): void {
  async function checkPeople(from: string, to: string): Promise<void> {
    const { people } = await engine.context.directory({ fresh: true });
    if (!people.has(from)) throw invalid('from', say(`There is no user "${from}".`, `用户“${from}”不存在。`));
    if (!people.get(to)?.active || to === from)
      throw invalid('to', say('Name another active user.', '请选择另一位在职用户。'));
  }

  api.get(
    '/delegations',
    {
      config: { permission: codes.delegation },
      schema: {
        summary:
          "List the delegations from and to the caller that have not ended; everyone's, for those who manage them",
        querystring: pageQuery,
        response: { 200: listOf(delegationSchema) },
      },
    },
    async ({ identity, query }) => {
      const isMine = ({ from, to }: Delegation) => [from, to].includes(identity.username);
      const all = (await currentDelegations()).filter((one) => isMine(one) || can(identity, codes.delegationOthers));
      return pageOf(all.sort((a, b) => a.startsAt.localeCompare(b.startsAt)).map(show), query);
    },
  );

  api.post(
    '/delegations',
    {
      config: { permission: [codes.delegationCreate, codes.delegationOthers] },
      schema: {
        summary: "Let someone take a person's tasks for a time, those already open included",
        body: z.object({
          from: username.optional().describe('By default the caller'),
          to: username,
          startsAt: instant.optional().describe('By default now'),
          endsAt: instant,
          processes: z.array(keySchema).max(100).optional().describe('By default all'),
        }),
        response: { 201: delegationSchema },
      },
    },
    async ({ identity, body }, reply) => {
      const now = new Date().toISOString();
      const { from = identity.username, to, startsAt = now, endsAt } = body;
      if (from !== identity.username) requireCode({ identity }, codes.delegationOthers);
      await checkPeople(from, to);
      if (endsAt <= startsAt || endsAt <= now)
        throw invalid(
          'endsAt',
          say('The end must be after the start, and in the future.', '结束时间必须晚于开始时间和当前时间。'),
        );
      if ((await delegations().countDocuments({ from, endsAt: { $gt: now } })) >= MOST_DELEGATIONS)
        throw conflict(
          'too-many',
          say(`A person has at most ${MOST_DELEGATIONS} delegations.`, `每人最多 ${MOST_DELEGATIONS} 条委托。`),
        );

      const processes = body.processes?.length ? body.processes : undefined;
      const delegation = {
        _id: randomBytes(12).toString('hex'),
        from,
        to,
        startsAt,
        endsAt,
        processes,
        createdBy: identity.username,
      };
      await delegations().insertOne(delegation);
      await engine.delegations(0);
      return reply.code(201).send(show(delegation));
    },
  );

  api.delete(
    '/delegations/:id',
    {
      config: { permission: [codes.delegationDelete, codes.delegationOthers] },
      schema: { summary: 'End a delegation', params: idParams, response: { 204: z.undefined() } },
    },
    async ({ identity, params }, reply) => {
      const own = can(identity, codes.delegationOthers)
        ? {}
        : { $or: [{ from: identity.username }, { to: identity.username }] };
      const { deletedCount } = await delegations().deleteOne({ _id: params.id, ...own });
      if (deletedCount === 0) throw notFound(say('You have no such delegation.', '该委托不存在。'));
      await engine.delegations(0);
      return reply.code(204).send();
    },
  );

  api.post(
    '/handovers',
    {
      config: { permission: codes.delegationHandOver },
      schema: {
        summary: "Give all of one person's tasks to another, for good",
        body: z.object({ from: username, to: username, comment: commentSchema.optional() }),
        response: {
          200: z.object({
            orders: z.number(),
            more: z.boolean().describe(`Over ${MOST_HANDED_OVER} were open: call again`),
          }),
        },
      },
    },
    async ({ identity, body }) => {
      await checkPeople(body.from, body.to);
      const tags = ['todo', 'later'].map((list) => `${list}:${userKey(body.from)}`);
      const found = await orders()
        .find({ tags: { $in: tags } }, { projection: { _id: 1 }, limit: MOST_HANDED_OVER + 1 })
        .toArray();
      const left = found.slice(0, MOST_HANDED_OVER);
      const handed = left.length;
      while (left.length > 0) {
        const command = { type: 'handOver', actor: identity, ...body, comment: body.comment || undefined } as const;
        await Promise.all(left.splice(0, 20).map(({ _id }) => sendCommand(engine, _id, command)));
      }
      return { orders: handed, more: found.length > handed };
    },
  );
}
