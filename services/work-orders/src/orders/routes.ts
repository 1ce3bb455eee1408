import { titleIn } from '@orrery/access';
import { compiledSerializer as serializerCompiler, languageOf, Problem, type Api } from '@orrery/service-kit';
import { z } from 'zod';
import type { Engine } from '../engine.ts';
import { codes } from '../generated/codes.ts';
import { startable } from '../processes/catalogue.ts';
import { ACTION_CODES, actOn } from './act.ts';
import { createOrder } from './create.ts';
import { repeatable } from './idempotency.ts';
import type { StoredOrder } from './model.ts';
import {
  actionSchema,
  commentSchema,
  idParams as params,
  newOrderSchema,
  orderSchema,
  repeatHeaders,
} from './schemas.ts';
import { loadOrder } from './store.ts';
import { showOrder } from './view.ts';
import { requireVisible, viewerOf, type Viewer } from './viewer.ts';

/** Whoever may open an order's page, or a list that leads there. */
export const READERS = [codes.order, codes.todo, codes.created, codes.related, codes.all];

const MOST_AT_ONCE = 200;
const querystring = z.object({ definition: z.stringbool().default(false) });

const bulkResult = z.object({
  id: z.string(),
  ok: z.boolean(),
  status: z.number().describe('What the single action would have answered'),
  code: z.string().optional(),
  detail: z.string().optional(),
});

export function orderRoutes(api: Api, engine: Engine): void {
  const show = async (viewer: Viewer, order: StoredOrder, query: z.infer<typeof querystring>) =>
    showOrder(viewer, order, await engine.versions.get(order.process), query);

  api.post(
    '/orders',
    {
      config: { permission: codes.newSubmit },
      serializerCompiler,
      schema: {
        summary: 'Start an order',
        headers: repeatHeaders,
        querystring,
        body: newOrderSchema,
        response: { 201: orderSchema },
      },
    },
    async ({ body, headers, identity, query }, reply) => {
      const viewer = await viewerOf(engine, identity);
      const repeat = repeatable(identity.username, headers['idempotency-key'], body);
      const order = await createOrder(engine, { ...body, actor: identity, repeat }, () =>
        startable(engine, body.process, identity),
      );
      return reply.code(201).send(await show(viewer, order, query));
    },
  );

  api.get(
    '/orders/:id',
    {
      config: { permission: READERS },
      serializerCompiler,
      schema: { summary: 'Read an order', params, querystring, response: { 200: orderSchema } },
    },
    async ({ params: { id }, identity, query }) => {
      const [viewer, order] = await Promise.all([viewerOf(engine, identity), loadOrder(id)]);
      requireVisible(viewer, order, await engine.versions.get(order.process));
      return show(viewer, order, query);
    },
  );

  api.post(
    '/orders/:id/actions',
    {
      config: { permission: Object.values(ACTION_CODES) },
      serializerCompiler,
      schema: {
        summary: "Act on an order. Each action needs its own button's permission",
        params,
        headers: repeatHeaders,
        querystring,
        body: actionSchema,
        response: { 200: orderSchema },
      },
    },
    async ({ params: { id }, body, headers, identity, query }) => {
      const viewer = await viewerOf(engine, identity);
      return show(viewer, await actOn(engine, viewer, id, body, headers['idempotency-key']), query);
    },
  );

  api.post(
    '/bulk-approvals',
    {
      config: { permission: codes.todoBulkApprove },
      schema: {
        summary: 'Approve several orders, with a result for each',
        headers: repeatHeaders,
        body: z.object({
          orders: z
            .array(params.extend(actionSchema.pick({ task: true }).shape))
            .min(1)
            .max(MOST_AT_ONCE),
          comment: commentSchema.optional(),
        }),
        response: { 200: z.object({ results: z.array(bulkResult) }) },
      },
    },
    async (request) => {
      const { orders, comment } = request.body;
      const viewer = await viewerOf(engine, request.identity);
      const key = request.headers['idempotency-key'];
      // An order that is listed twice must not be approved at two steps.
      const distinct = new Map(orders.map((order) => [`${order.id}\n${order.task ?? ''}`, order]));
      const approve = async ({ id, task }: (typeof orders)[number]) => {
        try {
          await actOn(engine, viewer, id, { action: 'approve', task, comment }, key && `${key}\n${task ?? ''}`);
          return { id, ok: true, status: 200 };
        } catch (error) {
          if (!(error instanceof Problem)) throw error;
          return {
            id,
            ok: false,
            status: error.status,
            code: error.code,
            detail: titleIn(error.detail, languageOf(request)),
          };
        }
      };
      return { results: await Promise.all([...distinct.values()].map(approve)) };
    },
  );
}
