import type { RunCharts } from '../api.ts';
import type { Point } from '../charts/scale.ts';

/** A yield over fewer parts than this is mostly noise. */
export const YIELD_PARTS = 50;

type Timeline = Pick<RunCharts, 'timeline' | 'stepSeconds'>;

/** Parts a minute in each step. A step with no parts is 0. The first and last are only partly filled, and are left out. */
export function rateSeries({ timeline, stepSeconds }: Timeline): Point[] {
  const parts = new Map(timeline.map(({ at, inspected }) => [Date.parse(at), inspected]));
  const times = [...parts.keys()];
  const points: Point[] = [];
  for (let at = times[0] ?? 1; at <= (times.at(-1) ?? 0); at += stepSeconds * 1000) {
    points.push({ at, value: ((parts.get(at) ?? 0) * 60) / stepSeconds });
  }
  return points.length > 2 ? points.slice(1, -1) : points;
}

/** The percentage that passed in each step, with as many steps before it as make up enough parts. */
export function yieldSeries({ timeline }: Timeline): Point[] {
  return timeline.map(({ at }, index) => {
    let [inspected, failed] = [0, 0];
    for (let back = index; back >= 0 && inspected < YIELD_PARTS; back -= 1) {
      inspected += timeline[back]?.inspected ?? 0;
      failed += timeline[back]?.failed ?? 0;
    }
    return { at: Date.parse(at), value: Math.floor((1000 * (inspected - failed)) / inspected) / 10 };
  });
}
