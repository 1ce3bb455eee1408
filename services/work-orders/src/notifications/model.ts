import { LANGUAGES, type Title } from '@orrery/access';
import { textSchema, type NotificationEffect } from '@orrery/workflow';
import { z } from 'zod';
import { webAddress } from '../hooks/outbound.ts';
import { collection } from '../records/collection.ts';
import type { Revised } from '../records/revisions.ts';

export const EVENTS = [
  'assigned',
  'copied',
  'commented',
  'urged',
  'reminded',
  'overdue',
  'cancelled',
  'ended',
] as const satisfies NotificationEffect['event'][];

const DAY_SECONDS = 86_400;

export interface Notification {
  _id: string;
  username: string;
  at: Date;
  read: boolean;
  event: (typeof EVENTS)[number];
  order: string;
  number: string;
  title: string;
  text: Title;
  comment?: string;
}

export const notifications = collection<Notification>('notifications', [
  [{ username: 1, read: 1, at: -1 }],
  [{ at: 1 }, { expireAfterSeconds: 180 * DAY_SECONDS }],
]);

export const channelFields = z.object({
  name: textSchema,
  kind: z.enum(['slack', 'dingtalk', 'feishu', 'wecom']),
  url: webAddress.optional().describe('Never given back. Left out, it is kept'),
  secret: z.string().trim().max(200).optional().describe('Never given back. Left out, it is kept; empty, removed'),
  language: z.enum(LANGUAGES).default('en'),
  events: z.array(z.enum(EVENTS)).min(1).max(EVENTS.length).default(['assigned', 'urged', 'overdue', 'ended']),
  host: z.string().optional().describe('Read only: the host of its address'),
  signed: z.boolean().optional().describe('Read only: it has a secret'),
});

export type Channel = z.infer<typeof channelFields>;

export const channels = collection<Revised & Channel>('channels');

export interface Mail {
  to: string;
  subject: string;
  text: string;
  messageId: string;
  /** Ties an order's mails together in the reader's mail program. */
  references: string[];
}

export type Message = { via: 'mail'; mail: Mail } | { via: 'chat'; channel: string; text: string };

export const DELIVERY_STATUSES = ['waiting', 'sent', 'failed'] as const;

/** One message to one address or channel. Each is retried by itself, so one bad address repeats nobody else's mail. */
export type Delivery = Message & {
  _id: string;
  at: Date;
  status: (typeof DELIVERY_STATUSES)[number];
  /** While it waits: when it may next be taken. */
  runAt?: Date;
  attempts: number;
  error?: string;
};

export const deliveries = collection<Delivery>('deliveries', [
  [{ via: 1, runAt: 1 }, { partialFilterExpression: { runAt: { $exists: true } } }],
  [{ channel: 1, at: -1 }],
  [{ at: 1 }, { expireAfterSeconds: 30 * DAY_SECONDS }],
]);
