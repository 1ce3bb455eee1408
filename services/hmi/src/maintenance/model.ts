import { model, Schema } from 'mongoose';
import type { Actor } from '../actor.ts';

export const BASES = ['days', 'hours', 'parts'] as const;

/** A station's meters at one moment. */
export interface Reading {
  at: Date;
  hours: number;
  parts: number;
}

export interface PlanDocument {
  _id: string;
  station: string;
  name: string;
  basis: (typeof BASES)[number];
  every: number;
  /** Overrides the date of the current cycle only. */
  dueAt?: Date;
  orderRepair: boolean;
  /** Grows each time that the work is done. */
  cycle: number;
  since: Reading;
  lastDoneAt?: Date;
}

export const Plan = model(
  'Plan',
  new Schema<PlanDocument>(
    {
      _id: String,
      station: String,
      name: String,
      basis: String,
      every: Number,
      dueAt: Date,
      orderRepair: Boolean,
      cycle: Number,
      since: Object,
      lastDoneAt: Date,
    },
    { versionKey: false },
  ).index({ station: 1 }),
);

export const LOG_KINDS = ['work', 'plan-done', 'lock-out', 'release', 'repair'] as const;

export interface LogEntry {
  /** Names the event, so that logging it twice makes one entry. */
  _id: string;
  station: string;
  at: Date;
  kind: (typeof LOG_KINDS)[number];
  by?: Actor;
  text: string;
  order?: { id: string; number: string; status: string };
}

export const Log = model(
  'Log',
  new Schema<LogEntry>(
    { _id: String, station: String, at: Date, kind: String, by: Object, text: String, order: Object },
    { versionKey: false },
  )
    .index({ at: -1 })
    .index({ station: 1, at: -1 }),
);

export interface RepairDocument {
  /** Names its alarm, or its plan and cycle. It is also the order's `Idempotency-Key`. */
  _id: string;
  station: string;
  createdAt: Date;
  /** Fixed, so that each attempt sends the same. */
  request: { title: string; priority: 'normal' | 'high' | 'urgent'; data: Record<string, string> };
  plan?: { id: string; cycle: number };
  order?: { id: string; number: string; status: string };
  /** Why the last call to work orders failed. */
  fault?: string;
  /** When to call work orders next. A completed order has none. */
  nextAt?: Date;
}

export const Repair = model(
  'Repair',
  new Schema<RepairDocument>(
    {
      _id: String,
      station: String,
      createdAt: Date,
      request: Object,
      plan: Object,
      order: Object,
      fault: String,
      nextAt: Date,
    },
    { versionKey: false },
  )
    .index({ nextAt: 1 }, { sparse: true })
    .index({ createdAt: -1 }),
);
