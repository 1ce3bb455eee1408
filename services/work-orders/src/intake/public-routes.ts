import { invalid, languageOf, notFound, parseInput, say, type Api } from '@orrery/service-kit';
import { graphOf, nameOf, STATUSES, textSchema, type Process } from '@orrery/workflow';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import type { Engine } from '../engine.ts';
import { uploadRoute } from '../files/routes.ts';
import type { Mailer } from '../notifications/mail.ts';
import { createOrder } from '../orders/create.ts';
import { repeatable } from '../orders/idempotency.ts';
import { numberOf, type StoredOrder } from '../orders/model.ts';
import { newOrderSchema, repeatHeaders } from '../orders/schemas.ts';
import { findOrder } from '../orders/store.ts';
import { startFormOf, startFormSchema } from '../processes/catalogue.ts';
import { keyParams as params } from '../records/revisions.ts';
import { networkOf, spend } from './allowance.ts';
import { asGuestsSeeIt, guestFormOf, guestOf, hasField, publicProcess } from './guest-form.ts';
import { orderOfToken, statusToken } from './status-token.ts';

/** As multiples of the orders that one address may send in an hour. */
const UPLOADS = 3;
const TRIES = 20;

const DECISIONS = ['submit', 'approve', 'reject', 'return', 'resubmit', 'withdraw', 'terminate', 'reopen'];

const requestSchema = newOrderSchema.pick({ title: true, data: true, outcome: true }).extend({
  name: z.string().trim().min(1).max(100),
  email: z.email().max(254).optional(),
});

const statusSchema = z
  .object({
    ...{ number: z.string(), title: z.string(), status: z.enum(STATUSES), processName: textSchema },
    ...{ createdAt: z.string(), updatedAt: z.string(), closedAt: z.string().optional() },
    steps: z.array(z.object({ name: textSchema })),
    history: z.array(z.object({ at: z.string(), action: z.string(), name: textSchema })),
  })
  .meta({ id: 'PublicStatus' });

/** It names no person, value or comment. */
function statusOf(order: StoredOrder, process: Process): z.infer<typeof statusSchema> {
  const { title, status, createdAt, updatedAt, closedAt } = order;
  const named = (node: string) => ({ name: nameOf(graphOf(process).node(node)) });
  const decisions = order.history.filter(({ action }) => DECISIONS.includes(action));
  return {
    ...{ number: numberOf(order), title, status, processName: process.name, createdAt, updatedAt, closedAt },
    steps: order.steps.map(({ node }) => named(node)),
    history: decisions.map(({ at, action, node }) => ({ at, action, ...named(node) })),
  };
}

export async function publicRoutes(api: Api, engine: Engine, mailer: Mailer): Promise<void> {
  const config = { permission: 'public' };
  const allow = (request: FastifyRequest, what: string, times = 1) =>
    spend(`${what}:${networkOf(request.ip)}`, engine.context.settings.ORRERY_PUBLIC_FORM_LIMIT * times);

  api.get(
    '/public/forms/:key',
    {
      config,
      schema: { summary: 'The form of a process that anyone may start', params, response: { 200: startFormSchema } },
    },
    async (request) => {
      const { process, version } = await publicProcess(engine, request.params.key);
      return guestFormOf(engine, process, version);
    },
  );

  await uploadRoute(api, engine, '/public/forms/:key/files', 'public', async (request) => {
    const { process, version } = await publicProcess(engine, parseInput(params, request.params).key);
    if (!startFormOf(process, version).form.fields.some((field) => hasField(field, 'file', 'image')))
      throw invalid('file', say('This form takes no files.', '该表单不接受文件。'));
    await allow(request, 'uploads', UPLOADS);
    return guestOf(process.key);
  });

  api.post(
    '/public/forms/:key/orders',
    {
      config,
      onRequest: async (request) => void (await allow(request, 'tries', TRIES)),
      schema: {
        summary: 'Start an order with no account. The token opens its status',
        params,
        headers: repeatHeaders,
        body: requestSchema,
        response: { 201: z.object({ number: z.string(), token: z.string() }) },
      },
    },
    async (request, reply) => {
      const { name, email, ...given } = request.body;
      const actor = { username: guestOf(request.params.key) };
      const guest = { name, ...(email && { email }), language: languageOf(request) };
      const repeat = repeatable(actor.username, request.headers['idempotency-key'], request.body);
      let giveBack: (() => Promise<unknown>) | undefined;

      const order = await createOrder(engine, { ...given, actor, guest, repeat }, async () => {
        const { process, version } = await publicProcess(engine, request.params.key);
        giveBack = await allow(request, 'orders');
        return { process: asGuestsSeeIt(process), version };
      }).catch(async (error: unknown) => {
        // Correcting a form does not use up the allowance.
        await giveBack?.();
        throw error;
      });
      if ((await engine.versions.get(order.process)).notify?.email !== false) await mailer.acknowledge(order);
      return reply.code(201).send({ number: numberOf(order), token: await statusToken(order.id) });
    },
  );

  api.get(
    '/public/orders/:token',
    {
      config,
      schema: {
        summary: "How far a guest's order has come",
        params: z.object({ token: z.string().max(200) }),
        response: { 200: statusSchema },
      },
    },
    async (request) => {
      const id = await orderOfToken(request.params.token);
      const order = id ? await findOrder(id) : undefined;
      if (!order) throw notFound(say('This link leads to no request.', '该链接没有对应的请求。'));
      return statusOf(order, await engine.versions.get(order.process));
    },
  );
}
