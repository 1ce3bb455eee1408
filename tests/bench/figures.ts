// Every figure is a ratio of two things measured in turns, so that the machine's mood moves both alike.
export type Target = { atLeast: number } | { atMost: number };

export interface Measure {
  measure: string;
  beside: string;
  /** Of the two absolute values, which are shown for scale. */
  unit: string;
  target?: Target;
}

export interface Figure extends Measure {
  /** Ours and the other, from each round. */
  rounds: [number, number][];
}

export const ROUNDS = Number(process.env.ORRERY_BENCH_ROUNDS ?? 5);

export const range = (length: number) => Array.from({ length }, (_, index) => index);

export function percentile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.max(Math.ceil(values.length * share) - 1, 0)] ?? NaN;
}

export const median = (values: number[]) => percentile(values, 0.5);

export async function timed(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Runs each side once to warm it, then once a round, starting each round with another. */
export async function inTurns<Name extends string, Value>(
  sides: Record<Name, () => Promise<Value> | Value>,
): Promise<Record<Name, Value>[]> {
  const names = Object.keys(sides) as Name[];
  const rounds = [];
  for (const round of range(ROUNDS + 1)) {
    const values = {} as Record<Name, Value>;
    for (const turn of range(names.length)) {
      const name = names[(round + turn) % names.length]!;
      values[name] = await sides[name]();
    }
    rounds.push(values);
  }
  return rounds.slice(1);
}

type Side = () => Promise<number> | number;

export async function compare(measure: Measure, ours: Side, other: Side): Promise<Figure> {
  const rounds = await inTurns({ ours, other });
  return { ...measure, rounds: rounds.map((round) => [round.ours, round.other]) };
}

const ratiosOf = ({ rounds }: Figure) => rounds.map(([ours, other]) => ours / other);

export function holds(figure: Figure): boolean {
  const { target } = figure;
  const ratio = median(ratiosOf(figure));
  return !target || ('atLeast' in target ? ratio >= target.atLeast : ratio <= target.atMost);
}

const short = (value: number) => value.toLocaleString('en', { maximumSignificantDigits: value < 1 ? 2 : 3 });

export const HEADINGS = ['measure', 'beside', 'ratio (least–most)', 'target', 'for scale'];

export function cellsOf(figure: Figure): string[] {
  const { measure, beside, unit, target, rounds } = figure;
  const ratios = ratiosOf(figure);
  const wanted = target && ('atLeast' in target ? `≥ ${target.atLeast}` : `≤ ${target.atMost}`);
  const [ours, other] = [0, 1].map((side) => short(median(rounds.map((round) => round[side]!))));
  return [
    measure,
    beside,
    `${short(median(ratios))} (${short(Math.min(...ratios))}–${short(Math.max(...ratios))})`,
    wanted ? `${wanted}${holds(figure) ? '' : ', **missed**'}` : '',
    `${ours} / ${other} ${unit}`,
  ];
}
