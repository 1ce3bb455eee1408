import { conflict, forbidden, invalid, type Api } from '@orrery/service-kit';
import { ACTIONS, membersOf, openTasks, submit, transition, wakeAtOf } from '@orrery/workflow';
import type { Command, Context, Order, Process, Result } from '@orrery/workflow';
import { z } from 'zod';
import type { Engine } from '../engine.ts';
import { codes } from '../generated/codes.ts';
import { contextFor, type LoadedContext } from '../orders/context.ts';
import { orders } from '../orders/model.ts';
import { accepted } from '../orders/refusals.ts';
import { actionSchema, newOrderSchema } from '../orders/schemas.ts';
import { documentOf, takeSerials } from '../orders/store.ts';
import { noSuchProcess } from '../processes/versions.ts';

const moveSchema = actionSchema.pick({ comment: true, data: true, to: true, outcome: true }).extend({
  at: z.iso.datetime(),
  action: z.enum(ACTIONS),
  by: z.string().max(200).optional().describe('By default someone who holds the first open task'),
});

const storySchema = newOrderSchema.omit({ files: true }).extend({
  creator: z.string().max(200),
  at: z.iso.datetime(),
  moves: z.array(moveSchema).max(50).describe('Those that come after the order has ended are left out'),
});

/** Takes an order through its story on the story's own clock. Its hooks count as having succeeded, and nobody is told. */
function play(process: Process, id: string, story: z.infer<typeof storySchema>, loaded: LoadedContext): Order {
  const { directory } = loaded;
  const at = (instant: string): Context => ({ ...loaded, now: new Date(instant) });
  const actor = (username: string) => {
    const person = directory.people.get(username);
    if (!person) throw invalid('orders', `There is no user "${username}".`);
    return person;
  };
  const settle = (result: Result): Order => {
    const { order, effects } = accepted(result, directory);
    const waited = effects.filter((effect) => effect.kind === 'hook').find(({ event }) => event === 'node');
    return waited ? send(order, { type: 'hookDone', visit: waited.visit, ok: true }, order.updatedAt) : order;
  };
  const send = (order: Order, command: Command, instant: string) =>
    settle(transition(process, order, command, at(instant)));
  const waitUntil = (order: Order, instant: string): Order => {
    const wakeAt = wakeAtOf(order);
    return wakeAt && wakeAt <= instant ? waitUntil(send(order, { type: 'tick' }, wakeAt), instant) : order;
  };

  let order = settle(submit(process, { ...story, id, actor: actor(story.creator) }, at(story.at)));
  for (const { at: instant, by, ...move } of story.moves) {
    order = waitUntil(order, instant);
    const [task] = openTasks(order);
    if (!task) break;
    const holders = task.candidates.flatMap((candidate) => membersOf(candidate, directory));
    const username = by ?? holders[order.history.length % holders.length] ?? '';
    order = send(order, { ...move, type: 'act', actor: actor(username), task: by ? undefined : task.id }, instant);
  }
  return waitUntil(order, loaded.now.toISOString());
}

/** Gives the demo company a past. It exists only under `ORRERY_DEMO`, and only until there is an order. */
export function demoRoutes(api: Api, engine: Engine): void {
  api.post(
    '/demo/orders',
    {
      config: { permission: codes.designProcessPublish },
      schema: {
        summary: 'Load past orders into an empty demo',
        body: z.object({ orders: z.array(storySchema).min(1).max(2000) }),
        response: { 201: z.object({ orders: z.number() }) },
      },
    },
    async ({ body, identity }, reply) => {
      if (!identity.roles.includes('admin')) throw forbidden('Only an administrator may load the demo.');
      if (await orders().findOne({}, { projection: { _id: 1 } }))
        throw conflict('not-empty', 'There are orders already.');

      const stages = new Map<string, { process: Process; version: number; context: LoadedContext }>();
      const played = [];
      for (const [index, story] of body.orders.toSorted((a, b) => a.at.localeCompare(b.at)).entries()) {
        let stage = stages.get(story.process);
        if (!stage) {
          const latest = await engine.versions.latest(story.process);
          if (!latest) throw noSuchProcess(story.process);
          const context = await contextFor(engine, latest.process, story);
          stages.set(story.process, (stage = { process: latest.process, version: latest.head.version, context }));
        }
        const order = play(stage.process, `demo${index + 1}`, story, stage.context);
        played.push({ ...order, process: { key: story.process, version: stage.version }, revision: 1, requests: [] });
      }
      const first = await takeSerials(played.length);
      await orders().insertMany(played.map((order, index) => documentOf({ ...order, serial: first + index }, [])));
      return reply.code(201).send({ orders: played.length });
    },
  );
}
