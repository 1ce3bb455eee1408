import { findColumn, numberIn } from '@orrery/inspection';
import type { Input } from './input.ts';
import type { Inspector } from './inspector.ts';

const rounded = (value: number) => Number(value.toPrecision(4));

/** The agent's own health, and while it runs the chosen columns of the latest part. */
export function telemetryOf(latest: Inspector['latest'], input: Input, columns: string[], backlog: number) {
  const values: Record<string, number> = {
    'Memory [MB]': Math.round(process.memoryUsage.rss() / 2 ** 20),
    'Unsent results [kB]': Math.floor(backlog / 1024),
  };
  if (!latest) return values;
  values['Time per part [ms]'] = rounded(latest.judgingMs);
  for (const name of columns) {
    try {
      values[name] = numberIn(latest.row, findColumn(input.header ?? [], name) ?? name, input.source.decimal);
    } catch {
      // One unreadable cell is a gap in a trend.
    }
  }
  return values;
}
