import { trainClassifier } from '@orrery/inspection/training';
import { LABELS, syntheticParts } from './synthetic-parts.ts';

/** The demo's model as an ONNX file. It is seeded, so every demo has the same one. */
export function trainDemoModel(): Buffer {
  return trainClassifier(
    syntheticParts(2000, 1, () => 0.2),
    { labels: LABELS.length, epochs: 4 },
  );
}
