import { listOf, pageQuery, pageRange, type Api } from '@orrery/service-kit';
import { z } from 'zod';
import { EVENTS, notifications } from './model.ts';
import type { Signals } from './signals.ts';

const notificationSchema = z
  .object({
    id: z.string(),
    at: z.string(),
    read: z.boolean(),
    event: z.enum(EVENTS),
    order: z.string(),
    number: z.string(),
    title: z.string(),
    text: z.union([z.string(), z.record(z.string(), z.string())]),
    comment: z.string().optional(),
  })
  .meta({ id: 'Notification' });

export const countUnread = (username: string) => notifications().countDocuments({ username, read: false });

export function inboxRoutes(api: Api, signals: Signals): void {
  const config = { permission: 'signed-in' };

  api.get(
    '/notifications',
    {
      config,
      schema: {
        summary: "The caller's notifications, newest first",
        querystring: pageQuery.extend({ unread: z.stringbool().default(false) }),
        response: { 200: listOf(notificationSchema).extend({ unread: z.number() }) },
      },
    },
    async ({ query, identity: { username } }) => {
      const filter = { username, read: { $in: query.unread ? [false] : [false, true] } };
      const [found, total, unread] = await Promise.all([
        notifications()
          .find(filter, { ...pageRange(query), sort: { at: -1 } })
          .toArray(),
        notifications().countDocuments(filter),
        countUnread(username),
      ]);
      return { items: found.map((one) => ({ ...one, id: one._id, at: one.at.toISOString() })), total, unread };
    },
  );

  api.post(
    '/notifications/read',
    {
      config,
      schema: {
        summary: "Mark these notifications as read, or an order's, or with neither all",
        body: z.object({
          ids: z.array(z.string().max(500)).max(200).optional(),
          order: z.string().max(200).optional(),
        }),
        response: { 200: z.object({ unread: z.number() }) },
      },
    },
    async ({ body: { ids, order }, identity: { username } }) => {
      const filter = {
        username,
        read: false,
        ...(ids && { _id: { $in: ids } }),
        ...(order !== undefined && { order }),
      };
      const { modifiedCount } = await notifications().updateMany(filter, { $set: { read: true } });
      if (modifiedCount > 0) signals.inboxChanged([username]);
      return { unread: await countUnread(username) };
    },
  );
}
