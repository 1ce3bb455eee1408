import { z } from 'zod';

export const MODEL_LIMITS = { bytes: 32 * 1024 * 1024, inputs: 500, labels: 100, memoryMb: 512, seconds: 30 };

export const modelKeySchema = z
  .string()
  .regex(/^[A-Za-z0-9][\w-]{0,63}$/, 'Use up to 64 letters, digits, "-" and "_".');

export const sha256Schema = z.string().regex(/^[0-9a-f]{64}$/);

export const modelRefSchema = z.object({ key: modelKeySchema, version: z.number().int().min(1) });
export type ModelRef = z.infer<typeof modelRefSchema>;

const names = (most: number) => z.array(z.string().min(1).max(100)).max(most);

/** What an ONNX file does not say about itself. */
export const modelSpecSchema = z.object({
  /** The columns that feed the model, in its order. `Type=M` is 1 where the column Type holds M, and otherwise 0. */
  inputs: names(MODEL_LIMITS.inputs).min(1),
  /** The classes, in the order of the model's scores. */
  labels: names(MODEL_LIMITS.labels).min(2),
  /** The labels of a good part. */
  passLabels: names(MODEL_LIMITS.labels),
  /** With two labels: the score from which the second is chosen. */
  threshold: z.number().min(0).max(1).optional(),
  /** The inputs that the model takes as text rather than as numbers. */
  textInputs: names(MODEL_LIMITS.inputs).optional(),
});
export type ModelSpec = z.infer<typeof modelSpecSchema>;

export const deployedModelSchema = z.object({
  ...modelRefSchema.shape,
  ...modelSpecSchema.shape,
  sha256: sha256Schema,
  size: z.number().int().min(1).max(MODEL_LIMITS.bytes),
});
export type DeployedModel = z.infer<typeof deployedModelSchema>;

const valueSchema = z.object({
  name: z.string(),
  type: z.string(),
  /** A name, or `?`, stands for any size. */
  shape: z.array(z.union([z.number(), z.string()])),
});

/** The inputs and outputs that an ONNX file declares. */
export const signatureSchema = z.object({ inputs: z.array(valueSchema), outputs: z.array(valueSchema) });
export type Signature = z.infer<typeof signatureSchema>;

export function isSameModel(a: ModelRef | undefined, b: ModelRef | undefined): boolean {
  return a?.key === b?.key && a?.version === b?.version;
}
