import { confirmStored, gathered, notFound, say } from '@orrery/service-kit';
import { wordsOf } from '../lists/words.ts';
import { ANSWERS_IN_ORDER, makeRoomForAnswer } from './answers.ts';
import { counters, keysOf, orders, type OrderDocument, type PendingEffect, type StoredOrder } from './model.ts';

type Answer = OrderDocument['answers'][number];

const BOOKKEEPING = {
  _id: 0,
  tags: 0,
  words: 0,
  rank: 0,
  position: 0,
  dueKey: 0,
  wakeAt: 0,
  uncounted: 0,
  counted: 0,
  effects: 0,
  answers: 0,
};

export function noSuchOrder() {
  return notFound(say('There is no such order, or it is not yours to see.', '该工单不存在，或您无权查看。'));
}

export const findOrder = gathered(async (ids: readonly string[]) => {
  const found = await orders()
    .find<StoredOrder>({ _id: { $in: ids } }, { projection: BOOKKEEPING })
    .toArray();
  return ids.map((id) => found.find((order) => order.id === id));
}, 32);

export async function loadOrder(id: string): Promise<StoredOrder> {
  const order = await findOrder(id);
  if (!order) throw noSuchOrder();
  return order;
}

/** For an order that is the answer as it was read, with no write of its own to make it durable. */
export async function confirmed(order: StoredOrder): Promise<StoredOrder> {
  await confirmStored(orders(), { _id: order.id, revision: { $gte: order.revision } });
  return order;
}

/** Sets serial numbers aside, and returns the first. */
export async function takeSerials(count = 1): Promise<number> {
  const options = { upsert: true, returnDocument: 'after' } as const;
  const counter = await counters().findOneAndUpdate({ _id: 'orders' }, { $inc: { value: count } }, options);
  return (counter?.value ?? count) - count + 1;
}

export function documentOf(order: StoredOrder, effects: PendingEffect[], answer?: Answer): OrderDocument {
  return {
    _id: order.id,
    ...order,
    ...keysOf(order),
    words: wordsOf(order.title),
    effects,
    answers: answer ? [answer] : [],
  };
}

/** Writes a change and its effects as one, provided that the order is still as it was read. */
export async function swapOrder(before: StoredOrder, after: StoredOrder, effects: PendingEffect[], answer?: Answer) {
  const { history, requests, ...state } = after;
  const fields = Object.entries({
    closedAt: undefined,
    ...state,
    ...keysOf(after),
    ...(after.title !== before.title && { words: wordsOf(after.title) }),
  });
  const changed = fields.filter(([key, value]) => value !== undefined && value !== before[key as keyof StoredOrder]);
  if (answer) await makeRoomForAnswer(before);
  const { matchedCount } = await orders().updateOne(
    { _id: before.id, revision: before.revision },
    {
      $set: Object.fromEntries(changed),
      $unset: Object.fromEntries(fields.flatMap(([key, value]) => (value === undefined ? [[key, true]] : []))),
      // Pushed, not set: a worker may be taking earlier effects off at this moment.
      $push: {
        history: { $each: history.slice(before.history.length) },
        requests: { $each: requests.slice(before.requests.length) },
        effects: { $each: effects },
        ...(answer && { answers: { $each: [answer], $slice: -ANSWERS_IN_ORDER } }),
      },
    },
  );
  return matchedCount === 1;
}
