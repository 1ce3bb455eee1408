const DAY_MS = 86_400_000;
export const MOST_DAYS = 2000;

const dayAt = (time: number) => new Date(time).toISOString().slice(0, 10);

/** The days, in order, with those from `first` to `last` added. Nothing if that would be too many. */
export function withDays(days: readonly string[], first: string, last: string): string[] | undefined {
  const [from = 0, to = 0] = [first, last].sort().map(Date.parse);
  const count = (to - from) / DAY_MS + 1;
  if (!(count <= MOST_DAYS)) return undefined;
  const all = new Set([...days, ...Array.from({ length: count }, (_, offset) => dayAt(from + offset * DAY_MS))]);
  return all.size > MOST_DAYS ? undefined : [...all].sort();
}

/** The days in runs of consecutive ones. */
export function runsOf(days: readonly string[]): string[][] {
  const runs: string[][] = [];
  for (const day of [...new Set(days)].sort()) {
    const run = runs.at(-1);
    if (run?.at(-1) === dayAt(Date.parse(day) - DAY_MS)) run.push(day);
    else runs.push([day]);
  }
  return runs;
}
