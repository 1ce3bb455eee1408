// Made-up measurements of pressed steel plates. No real line, part or defect is behind them.
import { seededRandom } from '@orrery/inspection/training';

export const LABELS = ['good', 'scratch', 'dent', 'burr'];

/** `shift` is how far each defect, in the order of LABELS, moves the measurement, in its standard deviations. */
const MEASUREMENTS = [
  { column: 'Thickness [mm]', mean: 2, deviation: 0.02, shift: [0, 0, -3.5, 0.5] },
  { column: 'Flatness [mm]', mean: 0.12, deviation: 0.02, shift: [0, 0, 4, 1] },
  { column: 'Roughness [µm]', mean: 0.8, deviation: 0.1, shift: [0, 4.5, 0.5, 1] },
  { column: 'Gloss [GU]', mean: 85, deviation: 3, shift: [0, -3, -1, 0] },
  { column: 'Edge height [µm]', mean: 30, deviation: 5, shift: [0, 0, 0, 5] },
];

export const INPUTS = MEASUREMENTS.map(({ column }) => column);
export const TEMPERATURE = 'Die temperature [°C]';

export interface SyntheticPart {
  values: number[];
  label: number;
  temperature: number;
}

/** `defectShare` is the chance of a defect, by a part's place in the series. */
export function syntheticParts(count: number, seed: number, defectShare: (index: number) => number): SyntheticPart[] {
  const random = seededRandom(seed);
  const normal = () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  return Array.from({ length: count }, (_, index) => {
    const share = defectShare(index);
    const label = random() < share ? 1 + Math.floor(random() ** 1.5 * (LABELS.length - 1)) : 0;
    const values = MEASUREMENTS.map(({ mean, deviation, shift }) =>
      Number((mean + deviation * (normal() + (shift[label] ?? 0))).toFixed(3)),
    );
    const temperature = 48 + 3 * Math.sin(index / 150) + 40 * share + normal() / 4;
    return { values, label, temperature: Number(temperature.toFixed(1)) };
  });
}

export function asCsv(parts: SyntheticPart[]): string {
  const rows = parts.map(({ values, label, temperature }, index) => [
    `P-${10_001 + index}`,
    ...values,
    temperature,
    LABELS[label],
  ]);
  return [['Serial', ...INPUTS, TEMPERATURE, 'Label'], ...rows].map((row) => `${row.join(',')}\n`).join('');
}
