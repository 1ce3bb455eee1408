import { PRIORITIES, type HookEffect, type Values } from '@orrery/workflow';
import { numberOf, type StoredOrder } from '../orders/model.ts';

type Shown = Pick<
  StoredOrder,
  | 'id'
  | 'serial'
  | 'title'
  | 'priority'
  | 'status'
  | 'creator'
  | 'guest'
  | 'department'
  | 'process'
  | 'createdAt'
  | 'data'
>;

type Occasion = Pick<HookEffect, 'id' | 'hook' | 'actor' | 'outcome'> & { event: string; node?: string };

/** What a hook gets, in the shape that Standard Webhooks suggests. */
export function payloadOf({ id, hook, event, node, actor, outcome }: Occasion, order: Shown, at: Date) {
  const { serial, title, priority, status, creator, guest, department, process, createdAt, data } = order;
  const about = { serial, title, priority, status, creator, guest, department, process, createdAt, data };
  return {
    ...{ id, type: `step.${event}`, timestamp: at.toISOString(), hook, node, actor, outcome },
    order: { id: order.id, number: numberOf(order), ...about },
  };
}

export type Payload = ReturnType<typeof payloadOf>;

export function samplePayload(id: string, hook: string, actor: string, data: Values): Payload {
  const now = new Date();
  const order: Shown = {
    ...{ id: 'test', serial: 0, title: 'Test run', priority: 'normal', status: 'open', creator: actor, data },
    process: { key: 'test', version: 1 },
    createdAt: now.toISOString(),
  };
  return payloadOf({ id, hook, actor, event: 'test' }, order, now);
}

/** ferry numbers its orders, counts priorities from 1, and has one object of values for each template. */
export function ferryArgument({ order }: Payload): string {
  const { serial: id, title, priority, data } = order;
  return JSON.stringify({ id, title, priority: PRIORITIES.indexOf(priority) + 1, form_data: [data] });
}
