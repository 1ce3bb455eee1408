import { randomUUID } from 'node:crypto';
import { model, Schema } from 'mongoose';

const itemSchema = new Schema(
  {
    _id: { type: String, default: () => randomUUID() },
    name: { type: String, required: true },
    quantity: { type: Number, required: true },
    createdBy: { type: String, required: true },
  },
  { timestamps: true, versionKey: false },
).index({ name: 1, _id: 1 });

export const Items = model('Item', itemSchema);
