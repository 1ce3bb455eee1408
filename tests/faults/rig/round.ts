const LONG = process.env.ORRERY_TEST_FAULTS === 'long';

/** `npm test` runs the short round, and `npm run test:faults` the long one. */
export const sized = (short: number, long: number) => (LONG ? long : short);

export const range = (length: number) => Array.from({ length }, (_, index) => index);

export const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;

const short = (value: number) => value.toLocaleString('en', { maximumSignificantDigits: 3 });

/** The long round prints what it saw. No test depends on it. */
export function note(line: string): void {
  if (LONG) process.stdout.write(`    ${line}\n`);
}

/** Each round is a value, and the value that it stands beside. */
export function noteRatio(what: string, unit: string, rounds: number[][]): void {
  const ratios = rounds.map(([ours, other]) => ours / other);
  const spread = rounds.length > 1 ? ` (${short(Math.min(...ratios))}–${short(Math.max(...ratios))})` : '';
  const [ours, other] = [0, 1].map((side) => short(median(rounds.map((round) => round[side]))));
  note(`${what}: ${short(median(ratios))}×${spread}; ${ours} / ${other} ${unit}`);
}
