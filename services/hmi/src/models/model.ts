import type { ModelRef, ModelSpec, Signature } from '@orrery/inspection';
import { notFound, say } from '@orrery/service-kit';
import { model, Schema, type Types } from 'mongoose';
import type { Actor } from '../actor.ts';
import type { Evaluation } from './scores.ts';

/** Nothing that a station relies on ever changes. A deleted version stays, so that its number is not given again. */
export interface VersionDocument extends ModelRef {
  _id: string;
  name: string;
  note?: string;
  spec: ModelSpec;
  signature: Signature;
  file: Types.ObjectId;
  sha256: string;
  size: number;
  uploadedBy: Actor;
  uploadedAt: Date;
  deleted: boolean;
  /** The latest one. */
  evaluation?: Evaluation;
}

export const versionId = ({ key, version }: ModelRef) => `${key}@${version}`;

export const Version = model(
  'ModelVersion',
  new Schema<VersionDocument>(
    {
      _id: String,
      key: String,
      version: Number,
      name: String,
      note: String,
      spec: Object,
      signature: Object,
      file: Schema.Types.ObjectId,
      sha256: String,
      size: Number,
      uploadedBy: Object,
      uploadedAt: Date,
      deleted: Boolean,
      evaluation: Object,
    },
    { versionKey: false },
  ).index({ key: 1, version: -1 }),
);

export async function findVersion(ref: ModelRef): Promise<VersionDocument> {
  const found = await Version.findOne({ _id: versionId(ref), deleted: false }).lean();
  if (found) return found;
  throw notFound(
    say(`There is no version ${ref.version} of "${ref.key}".`, `模型“${ref.key}”没有版本 ${ref.version}。`),
  );
}
