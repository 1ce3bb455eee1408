import { z } from 'zod';
import { actorSchema } from '../actor.ts';
import { repairsById, repairSchema } from '../maintenance/repair-view.ts';
import { stationNames } from '../stations/store.ts';
import { ALARM_STATES, stateOf } from './lifecycle.ts';
import { ALARM_EVENTS, type AlarmDocument } from './model.ts';
import { PRIORITIES, RULE_KINDS } from './rules.ts';

export const alarmSummarySchema = z
  .object({
    id: z.string(),
    name: z.string(),
    priority: z.enum(PRIORITIES),
    state: z.enum(ALARM_STATES),
    raisedAt: z.date(),
  })
  .meta({ id: 'AlarmSummary' });

const eventSchema = z.object({
  event: z.enum(ALARM_EVENTS),
  at: z.date(),
  by: actorSchema.optional(),
  value: z.number().optional(),
  comment: z.string().optional(),
});

export const alarmSchema = z
  .object({
    ...alarmSummarySchema.shape,
    rule: z.string(),
    station: z.string(),
    stationName: z.string(),
    kind: z.enum(RULE_KINDS),
    limit: z.number(),
    window: z.number().optional(),
    metric: z.string().optional(),
    value: z.number(),
    active: z.boolean(),
    acknowledged: z.boolean(),
    clearedAt: z.date().optional(),
    shelvedUntil: z.date().optional(),
    count: z.number(),
    history: z.array(eventSchema),
    repair: repairSchema.optional(),
  })
  .meta({ id: 'Alarm' });

export function summaryOf(alarm: AlarmDocument, now: Date): z.infer<typeof alarmSummarySchema> {
  const { _id: id, name, priority, raisedAt } = alarm;
  return { id, name, priority, state: stateOf(alarm, now), raisedAt };
}

export const repairIdOfAlarm = (alarm: string) => `alarm-${alarm}`;

export async function alarmViews(alarms: readonly AlarmDocument[]): Promise<z.infer<typeof alarmSchema>[]> {
  const [names, repairs] = await Promise.all([
    stationNames(alarms.map(({ station }) => station)),
    repairsById(alarms.flatMap(({ _id, repair }) => (repair ? [repairIdOfAlarm(_id)] : []))),
  ]);
  return alarms.map((alarm) => ({
    ...alarm,
    ...summaryOf(alarm, new Date()),
    stationName: names.get(alarm.station) ?? alarm.station,
    repair: alarm.repair && (repairs.get(repairIdOfAlarm(alarm._id)) ?? { status: 'waiting' }),
  }));
}
