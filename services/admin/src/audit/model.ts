import { model, Schema } from 'mongoose';

export interface AuditEntry {
  _id: string;
  at: Date;
  actor: string;
  /** The kind of record, its key, and what was done to it. */
  kind: string;
  key: string;
  action: string;
  changes: { field: string; before?: unknown; after?: unknown }[];
}

const schema = new Schema<AuditEntry>(
  { _id: String, at: Date, actor: String, kind: String, key: String, action: String, changes: Schema.Types.Mixed },
  { versionKey: false },
)
  .index({ at: -1, _id: -1 })
  .index({ kind: 1, key: 1, at: -1, _id: -1 })
  .index({ actor: 1, at: -1, _id: -1 });

export const Audit = model('Audit', schema, 'audit');
