import { conflict, listOf, pageQuery, pageRange, say, type Api } from '@orrery/service-kit';
import { z } from 'zod';
import { actorOf } from '../actor.ts';
import { codes } from '../generated/codes.ts';
import { acknowledge, orderRepair, shelve, unshelve } from './lifecycle.ts';
import { Alarm, type AlarmDocument } from './model.ts';
import { PRIORITIES } from './rules.ts';
import { changeAlarm } from './store.ts';
import { alarmSchema, alarmViews } from './view.ts';

const LONGEST_SHELF_MINUTES = 7 * 24 * 60;

const params = z.object({ id: z.string().max(100) });
const comment = z.string().trim().max(500);
const response = { 200: alarmSchema };

const listQuery = pageQuery.extend({
  view: z.enum(['open', 'history']).default('open'),
  station: z.string().max(100).optional(),
  priority: z.enum(PRIORITIES).optional(),
});

async function change(id: string, how: (alarm: AlarmDocument, now: Date) => AlarmDocument) {
  return (await alarmViews([await changeAlarm(id, how)]))[0];
}

export function alarmRoutes(api: Api): void {
  api.get(
    '/alarms',
    {
      config: { permission: codes.alarms },
      schema: {
        summary: 'The open alarms, or all that there have been, newest first',
        querystring: listQuery,
        response: { 200: listOf(alarmSchema) },
      },
    },
    async ({ query: { view, station, priority, ...page } }) => {
      const filter = {
        ...(view === 'open' && { open: true }),
        ...(station && { station }),
        ...(priority && { priority }),
      };
      const alarms = await Alarm.find(filter, null, pageRange(page)).sort('-raisedAt').lean();
      return { items: await alarmViews(alarms), total: await Alarm.countDocuments(filter) };
    },
  );

  api.post(
    '/alarms/:id/acknowledge',
    {
      config: { permission: codes.alarmsAcknowledge },
      schema: {
        summary: 'Acknowledge an alarm',
        params,
        body: z.object({ comment: comment.optional() }).nullish(),
        response,
      },
    },
    (request) =>
      change(request.params.id, (alarm, now) => acknowledge(alarm, actorOf(request), now, request.body?.comment)),
  );

  api.post(
    '/alarms/:id/shelve',
    {
      config: { permission: codes.alarmsShelve },
      schema: {
        summary: 'Silence an alarm for a time',
        params,
        body: z.object({ minutes: z.number().positive().max(LONGEST_SHELF_MINUTES), reason: comment.min(1) }),
        response,
      },
    },
    (request) =>
      change(request.params.id, (alarm, now) => {
        if (!alarm.open) throw conflict('closed', say('The alarm is already closed.', '该报警已关闭。'));
        return shelve(alarm, actorOf(request), now, request.body.minutes, request.body.reason);
      }),
  );

  api.post(
    '/alarms/:id/unshelve',
    {
      config: { permission: codes.alarmsShelve },
      schema: { summary: 'Take an alarm off the shelf', params, response },
    },
    (request) => change(request.params.id, (alarm, now) => unshelve(alarm, now, actorOf(request))),
  );

  api.post(
    '/alarms/:id/repair',
    {
      config: { permission: codes.alarmsRepair },
      schema: { summary: 'Order a repair for an alarm, unless it has one', params, response },
    },
    (request) => change(request.params.id, (alarm, now) => orderRepair(alarm, actorOf(request), now)),
  );
}
