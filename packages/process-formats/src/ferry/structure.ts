// ferry's designer is built on wfd, and both save this shape.
import { z } from 'zod';
import { embedded, flag, id, ids, lenient, number, text } from './widgets.ts';

const nodeSchema = z.object({
  id,
  clazz: z.string(),
  label: text,
  x: number,
  y: number,
  assignType: text,
  assignValue: ids,
  isCounterSign: flag,
  fullHandle: flag,
  activeOrder: flag,
  isSequential: flag,
  cc: ids,
  task: ids,
  writeTpls: ids,
  hideTpls: ids,
  readonlyTpls: ids,
  duration: text,
  cycle: text,
  dueDate: text,
});

const edgeSchema = z.object({
  id: lenient(id),
  source: id,
  target: id,
  label: text,
  sort: number,
  seq: number,
  flowProperties: lenient(id),
  isExecuteTask: flag,
  conditionExpression: z
    .unknown()
    .transform((value) => (Array.isArray(value) ? JSON.stringify(value) : value))
    .pipe(text)
    .optional(),
});

export const ferrySchema = z.object({
  id: lenient(id),
  name: text,
  remarks: text,
  classify: lenient(id),
  tpls: embedded(ids).optional(),
  task: embedded(ids).optional(),
  notice: embedded(ids).optional(),
  structure: embedded(z.object({ nodes: z.array(nodeSchema), edges: z.array(edgeSchema).nullish() })),
});

export type FerryProcess = z.infer<typeof ferrySchema>;
export type FerryNode = z.infer<typeof nodeSchema>;
export type FerryEdge = z.infer<typeof edgeSchema>;

export const ferryConditionSchema = embedded(
  z
    .array(
      z.object({
        key: z.string(),
        sign: z.enum(['==', '!=', '>', '>=', '<', '<=']),
        value: z.union([z.string(), z.number(), z.boolean()]),
      }),
    )
    .min(1),
);
