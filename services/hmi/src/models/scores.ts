import { z } from 'zod';
import { actorSchema } from '../actor.ts';

/** Absent where nothing was predicted, or nothing was labelled, as this class. */
const ratios = { precision: z.number().optional(), recall: z.number().optional() };

const scoresSchema = z
  .object({
    version: z.number(),
    labels: z.array(z.string()),
    /** `matrix[actual][predicted]`, by the places of `labels`. */
    matrix: z.array(z.array(z.number())),
    accuracy: z.number(),
    classes: z.array(z.object({ label: z.string(), parts: z.number(), ...ratios })),
    /** For telling failing parts from passing ones, whatever the defect. */
    fails: z.object(ratios),
  })
  .meta({ id: 'Scores' });

export const evaluationSchema = z
  .object({
    file: z.string(),
    rows: z.number(),
    at: z.date(),
    by: actorSchema,
    scores: scoresSchema,
    /** The version that stations use, on the same rows. */
    current: scoresSchema.optional(),
    notes: z.array(z.object({ en: z.string(), 'zh-CN': z.string() })),
  })
  .meta({ id: 'Evaluation' });

export type Scores = z.infer<typeof scoresSchema>;
export type Evaluation = z.infer<typeof evaluationSchema>;

type Pair = readonly [actual: number, predicted: number];

function ratiosOf(pairs: readonly Pair[], isPositive: (label: number) => boolean) {
  const actual = pairs.filter(([label]) => isPositive(label));
  const predicted = pairs.filter(([, label]) => isPositive(label)).length;
  const hits = actual.filter(([, label]) => isPositive(label)).length;
  const share = (whole: number) => (whole > 0 ? hits / whole : undefined);
  return { parts: actual.length, precision: share(predicted), recall: share(actual.length) };
}

export function scoresOf(
  { labels, passLabels }: { labels: string[]; passLabels: string[] },
  pairs: readonly Pair[],
): Omit<Scores, 'version'> {
  const matrix = labels.map(() => labels.map(() => 0));
  for (const [actual, predicted] of pairs) {
    const row = matrix[actual] ?? [];
    row[predicted] = (row[predicted] ?? 0) + 1;
  }
  const { precision, recall } = ratiosOf(pairs, (label) => !passLabels.includes(labels[label] ?? ''));
  return {
    labels,
    matrix,
    accuracy: pairs.filter(([actual, predicted]) => actual === predicted).length / pairs.length,
    classes: labels.map((label, index) => ({ label, ...ratiosOf(pairs, (other) => other === index) })),
    fails: { precision, recall },
  };
}
