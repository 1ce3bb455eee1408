import { model, Schema } from 'mongoose';
import type { StationDocument } from './station.ts';

export const Station = model(
  'Station',
  new Schema<StationDocument>(
    {
      _id: String,
      revision: Number,
      createdAt: Date,
      deleted: Boolean,
      passwordHash: String,
      name: String,
      location: String,
      vendor: String,
      serial: String,
      description: String,
      status: Object,
      online: Boolean,
      onlineChangedAt: Date,
      heardAt: Date,
      telemetry: Object,
      state: String,
      runningSince: Date,
      runningMs: Number,
      command: Object,
      run: Object,
      shownRun: String,
      deployments: [Object],
      lockOut: Object,
      pending: Object,
    },
    { versionKey: false, minimize: false },
  ),
);
