import { model, Schema } from 'mongoose';
import type { Actor } from '../actor.ts';
import type { Condition, PRIORITIES } from './rules.ts';

export interface RuleDocument extends Condition {
  _id: string;
  name: string;
  priority: (typeof PRIORITIES)[number];
  /** None means all. */
  stations: string[];
  enabled: boolean;
  orderRepair: boolean;
}

const described = { name: String, priority: String, kind: String, limit: Number, window: Number, metric: String };

export const Rule = model(
  'Rule',
  new Schema<RuleDocument>(
    { _id: String, ...described, deadband: Number, stations: [String], enabled: Boolean, orderRepair: Boolean },
    { versionKey: false },
  ),
);

export const ALARM_EVENTS = ['raised', 'cleared', 'acknowledged', 'shelved', 'unshelved', 'repair-ordered'] as const;

export interface AlarmEvent {
  event: (typeof ALARM_EVENTS)[number];
  at: Date;
  by?: Actor;
  value?: number;
  comment?: string;
}

/** It keeps its rule's words as they were when it was raised. */
export interface AlarmDocument extends Pick<RuleDocument, keyof typeof described> {
  _id: string;
  revision: number;
  rule: string;
  station: string;
  /** Listed: it is active, or nobody has acknowledged it, or it is shelved. */
  open: boolean;
  active: boolean;
  acknowledged: boolean;
  shelvedUntil?: Date;
  value: number;
  raisedAt: Date;
  clearedAt?: Date;
  /** How often it was raised while it was open. */
  count: number;
  history: AlarmEvent[];
  /** `wanted` is written with the alarm, and becomes `queued` once the repair has a document of its own. */
  repair?: 'wanted' | 'queued';
}

export const Alarm = model(
  'Alarm',
  new Schema<AlarmDocument>(
    {
      _id: String,
      revision: Number,
      rule: String,
      station: String,
      ...described,
      open: Boolean,
      active: Boolean,
      acknowledged: Boolean,
      shelvedUntil: Date,
      value: Number,
      raisedAt: Date,
      clearedAt: Date,
      count: Number,
      history: [Object],
      repair: String,
    },
    { versionKey: false },
  )
    .index({ station: 1, rule: 1 }, { unique: true, partialFilterExpression: { open: true } })
    .index({ open: 1, raisedAt: -1 })
    .index({ raisedAt: -1 })
    .index({ repair: 1 }, { partialFilterExpression: { repair: 'wanted' } }),
);
