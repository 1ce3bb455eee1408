import { model, Schema } from 'mongoose';
import type { RunRecord } from '../stations/station.ts';
import type { Counted, Tally } from './tally.ts';

export interface RunDocument extends Omit<RunRecord, 'id'> {
  _id: string;
  station: string;
  tally: Tally;
}

export const Run = model(
  'Run',
  new Schema<RunDocument>(
    {
      _id: String,
      station: String,
      revision: Number,
      status: String,
      batch: String,
      model: Object,
      startedBy: Object,
      startedAt: Date,
      endedAt: Date,
      commands: [Object],
      tally: Object,
    },
    { versionKey: false, minimize: false },
  )
    .index({ startedAt: -1 })
    .index({ station: 1, startedAt: -1 })
    // Sums a station's parts without reading its runs.
    .index({ station: 1, 'tally.inspected': 1 }),
);

export interface ResultDocument extends Counted {
  /** From `resultId`, so that a run's results are one range of the primary index. */
  _id: string;
}

export function resultId(run: string, seq: number): string {
  return `${run}:${String(seq).padStart(16, '0')}`;
}

export const Result = model(
  'Result',
  new Schema<ResultDocument>(
    { _id: String, seq: Number, verdict: String, label: String, score: Number, part: String, at: Date },
    { versionKey: false },
  ).index({ at: 1 }),
);
