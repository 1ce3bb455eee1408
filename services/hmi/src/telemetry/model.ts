import { model, Schema } from 'mongoose';

export interface SampleDocument {
  station: string;
  at: Date;
  values: { name: string; value: number }[];
}

export const Sample = model(
  'Sample',
  new Schema<SampleDocument>({ station: String, at: Date, values: [Object] }, { versionKey: false })
    .index({ station: 1, at: 1 })
    .index({ at: 1 }),
);
