// An alarm's states, as pure changes of its document. A change that does not apply gives the same document back.
import type { Actor } from '../actor.ts';
import type { AlarmDocument, AlarmEvent, RuleDocument } from './model.ts';
import type { Signal } from './rules.ts';

export const ALARM_STATES = ['active', 'acknowledged', 'cleared', 'shelved', 'closed'] as const;

/** A chattering alarm keeps its first event and this many of its latest. */
const MOST_EVENTS = 200;

function isShelved({ shelvedUntil }: AlarmDocument, now: Date): boolean {
  return shelvedUntil !== undefined && shelvedUntil > now;
}

export function stateOf(alarm: AlarmDocument, now: Date): (typeof ALARM_STATES)[number] {
  if (!alarm.open) return 'closed';
  if (isShelved(alarm, now)) return 'shelved';
  if (!alarm.active) return 'cleared';
  return alarm.acknowledged ? 'acknowledged' : 'active';
}

function record(alarm: AlarmDocument, event: AlarmEvent, change: Partial<AlarmDocument>): AlarmDocument {
  const next = { ...alarm, ...change, history: [...alarm.history, event] };
  next.history.splice(1, next.history.length - 1 - MOST_EVENTS);
  return { ...next, open: alarm.open && (next.active || !next.acknowledged || next.shelvedUntil !== undefined) };
}

/** An alarm that has not been raised yet. */
export function blankAlarm(_id: string, rule: RuleDocument, station: string, now: Date): AlarmDocument {
  const { name, priority, kind, limit, window, metric } = rule;
  return {
    ...{ _id, revision: 0, rule: rule._id, station, name, priority, kind, limit, window, metric },
    ...{ open: true, active: false, acknowledged: false, value: 0, raisedAt: now, count: 0, history: [] },
  };
}

export function applySignal(alarm: AlarmDocument, { active, value }: Signal, at: Date, orderRepair = false) {
  if (active === alarm.active || !alarm.open) return alarm;
  if (!active) return record(alarm, { event: 'cleared', at, value }, { active, clearedAt: at });
  const repair = alarm.repair ?? (orderRepair && !isShelved(alarm, at) ? 'wanted' : undefined);
  const raised = {
    active,
    value,
    acknowledged: false,
    raisedAt: at,
    clearedAt: undefined,
    count: alarm.count + 1,
    repair,
  };
  return record(alarm, { event: 'raised', at, value }, raised);
}

export function acknowledge(alarm: AlarmDocument, by: Actor, at: Date, comment?: string): AlarmDocument {
  return alarm.acknowledged ? alarm : record(alarm, { event: 'acknowledged', at, by, comment }, { acknowledged: true });
}

export function shelve(alarm: AlarmDocument, by: Actor, at: Date, minutes: number, comment: string): AlarmDocument {
  const shelvedUntil = new Date(at.getTime() + minutes * 60_000);
  return record(alarm, { event: 'shelved', at, by, value: minutes, comment }, { shelvedUntil });
}

/** With no actor, its time has run out. */
export function unshelve(alarm: AlarmDocument, at: Date, by?: Actor): AlarmDocument {
  if (!alarm.shelvedUntil || (!by && isShelved(alarm, at))) return alarm;
  return record(alarm, { event: 'unshelved', at, by }, { shelvedUntil: undefined });
}

export function orderRepair(alarm: AlarmDocument, by: Actor, at: Date): AlarmDocument {
  return alarm.repair ? alarm : record(alarm, { event: 'repair-ordered', at, by }, { repair: 'wanted' });
}
