export interface Point {
  at: number;
  value: number;
}

/** Round values, rising, that enclose a range in about three steps. */
export function ticksFor(low: number, high: number): number[] {
  const span = high - low || Math.abs(high) / 10 || 1;
  const magnitude = 10 ** Math.floor(Math.log10(span / 3));
  const step = magnitude * ([1, 2, 5].find((factor) => factor * magnitude >= span / 4) ?? 10);
  const first = Math.floor(low / step + 1e-9);
  const steps = Math.max(Math.ceil(high / step - 1e-9) - first, 1);
  return Array.from({ length: steps + 1 }, (_, index) => Number(((first + index) * step).toPrecision(12)));
}

/** Splits a series where it has a hole, so that no line is drawn through a time with no data. */
export function stretches(points: readonly Point[], longestGapMs: number): Point[][] {
  const found: Point[][] = [];
  for (const point of points) {
    const last = found.at(-1);
    if (last && point.at - (last.at(-1)?.at ?? 0) <= longestGapMs) last.push(point);
    else found.push([point]);
  }
  return found;
}
