import { createHash } from 'node:crypto';
import { confirmStored, conflict, say } from '@orrery/service-kit';
import type { Values } from '@orrery/workflow';
import { findAnswer } from './answers.ts';
import { orders, type StoredOrder } from './model.ts';

/** An `Idempotency-Key` and the request that it came with, hashed. A key belongs to its caller. */
export type Repeatable = StoredOrder['requests'][number];

const digest = (text: string) => createHash('sha256').update(text).digest('hex').slice(0, 24);

/** A client may write the same request with its members in another order. */
function inOrder(_key: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

export function repeatable(username: string, key: string | undefined, request: unknown): Repeatable | undefined {
  if (key === undefined) return undefined;
  return { key: digest(`${username}\n${key}`), request: digest(JSON.stringify(request, inOrder)) };
}

/** The order as an answer showed it, less what its later history can give back. */
export function answerToKeep({ key }: Repeatable, order: StoredOrder) {
  const { history, data: _data, requests: _requests, timings: _timings, trail, ...state } = order;
  // A long trail is left out: without it an old answer lacks only the path taken.
  return { key, answer: JSON.stringify({ ...state, trail: trail.length > 200 ? [] : trail, entries: history.length }) };
}

/** If this request has already changed the order: the order as it was just afterwards. */
export async function firstResult(
  order: StoredOrder,
  request: Repeatable | undefined,
): Promise<StoredOrder | undefined> {
  const earlier = request && order.requests.find(({ key }) => key === request.key);
  if (!earlier) return undefined;
  if (earlier.request !== request.request) {
    const detail = say(
      'This Idempotency-Key was used for a different request.',
      '该 Idempotency-Key 已用于另一个请求。',
    );
    throw conflict('idempotency-key-reused', detail);
  }

  await confirmStored(orders(), { _id: order.id, 'requests.key': request.key });
  const kept = await findAnswer(order.id, request.key);
  if (!kept) return order;
  const { entries, ...state } = JSON.parse(kept) as StoredOrder & { entries: number };
  const values = new Map(Object.entries(order.data));
  for (const { field, from } of order.history
    .slice(entries)
    .flatMap((entry) => entry.changes ?? [])
    .reverse())
    values.set(field, from);
  const data: Values = Object.fromEntries([...values].filter(([, value]) => value !== undefined));
  return { ...state, data, history: order.history.slice(0, entries), requests: order.requests, timings: order.timings };
}
