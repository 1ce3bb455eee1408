// A run's counts. They hold the numbers of the results that they include, so adding a result twice changes nothing.

export interface Counted {
  seq: number;
  verdict: 'pass' | 'fail';
  label?: string;
  score?: number;
  part?: string;
  at: Date;
}

/** `[first, last]`, in order and never touching. */
export type Ranges = [number, number][];

/** `[start in ms, inspected, failed]` for each step in which anything was inspected, in order. */
export interface Timeline {
  stepMs: number;
  points: [number, number, number][];
}

export interface Tally {
  revision: number;
  /** When a result last arrived. */
  at?: Date;
  seen: Ranges;
  inspected: number;
  failed: number;
  /** An entry with no label counts fails that had none, and kinds past the limit. */
  defects: { label?: string; count: number }[];
  latest: Counted[];
  /** The whole run, in ever longer steps. */
  timeline: Timeline;
  /** The last seconds, which give the rate. */
  pace: Timeline;
  /** `p`, `f` or `?` for each of the last results by number, ending at the highest one seen. */
  verdicts: string;
}

export const TALLY_LIMITS = { gaps: 5000, defectKinds: 100, latest: 12, points: 120, paceSeconds: 10, window: 1000 };

export const EMPTY_TALLY: Tally = {
  revision: 0,
  seen: [],
  inspected: 0,
  failed: 0,
  defects: [],
  latest: [],
  timeline: { stepMs: 2000, points: [] },
  pace: { stepMs: 1000, points: [] },
  verdicts: '',
};

/** The results that a tally lacks, each once, by number. Of two with one number, the first counts. */
export function unseen({ seen }: Tally, results: readonly Counted[]): Counted[] {
  let range = 0;
  return results
    .toSorted((a, b) => a.seq - b.seq)
    .filter(({ seq }, index, sorted) => {
      while ((seen[range]?.[1] ?? Infinity) < seq) range += 1;
      return seq !== sorted[index - 1]?.seq && seq < (seen[range]?.[0] ?? Infinity);
    });
}

function widen(seen: Ranges, fresh: readonly Counted[]): Ranges {
  const merged: Ranges = [];
  const all: Ranges = [...seen, ...fresh.map(({ seq }): [number, number] => [seq, seq])];
  for (const [first, last] of all.sort((a, b) => a[0] - b[0])) {
    const previous = merged.at(-1);
    if (previous && first <= previous[1] + 1) previous[1] = Math.max(previous[1], last);
    else merged.push([first, last]);
  }
  // A station that skips numbers must not grow the document without end, so its oldest gaps are given up.
  const [oldest] = merged.splice(0, merged.length - TALLY_LIMITS.gaps);
  if (oldest && merged[0]) merged[0][0] = oldest[0];
  return merged;
}

function regroup(points: Timeline['points'], stepMs: number): Timeline {
  const steps = new Map<number, [number, number, number]>();
  for (const [at, inspected, failed] of points) {
    const start = at - (at % stepMs);
    const [, allBefore = 0, failedBefore = 0] = steps.get(start) ?? [];
    steps.set(start, [start, allBefore + inspected, failedBefore + failed]);
  }
  return { stepMs, points: [...steps.values()].sort((a, b) => a[0] - b[0]) };
}

function extend({ stepMs, points }: Timeline, fresh: readonly Counted[]): Timeline {
  const added = fresh.map(({ at, verdict }): Timeline['points'][number] => [
    at.getTime(),
    1,
    Number(verdict === 'fail'),
  ]);
  return regroup([...points, ...added], stepMs);
}

function coarsened(timeline: Timeline): Timeline {
  const span = (timeline.points.at(-1)?.[0] ?? 0) - (timeline.points[0]?.[0] ?? 0);
  if (span < timeline.stepMs * TALLY_LIMITS.points) return timeline;
  return coarsened(regroup(timeline.points, timeline.stepMs * 2));
}

function countDefects(defects: Tally['defects'], fails: readonly Counted[]): Tally['defects'] {
  const counts = new Map(defects.map(({ label, count }) => [label, count]));
  for (const { label } of fails) {
    const kind = label && (counts.has(label) || counts.size < TALLY_LIMITS.defectKinds) ? label : undefined;
    counts.set(kind, (counts.get(kind) ?? 0) + 1);
  }
  return [...counts].map(([label, count]) => ({ label, count })).sort((a, b) => b.count - a.count);
}

/** The tally's verdicts with fresh ones put in their places. `from` is the index of the first of those. */
export function verdictsWith({ seen, verdicts }: Tally, fresh: readonly Counted[]): { verdicts: string; from: number } {
  const before = seen.at(-1)?.[1] ?? 0;
  const highest = Math.max(before, fresh.at(-1)?.seq ?? 0);
  const length = Math.min(verdicts.length + highest - before, 2 * TALLY_LIMITS.window + fresh.length);
  const gap = '?'.repeat(Math.min(highest - before, length));
  const marks = [...(verdicts + gap).slice(-length)];
  let from = length;
  for (const { seq, verdict } of fresh) {
    const index = length - 1 - (highest - seq);
    if (index < 0) continue;
    marks[index] = verdict === 'fail' ? 'f' : 'p';
    from = Math.min(from, index);
  }
  return { verdicts: marks.join(''), from };
}

/** `fresh` comes from `unseen`. */
export function addToTally(tally: Tally, fresh: readonly Counted[], now: Date): Tally {
  const fails = fresh.filter(({ verdict }) => verdict === 'fail');
  const pace = extend(tally.pace, fresh);
  return {
    revision: tally.revision + 1,
    at: now,
    seen: widen(tally.seen, fresh),
    inspected: tally.inspected + fresh.length,
    failed: tally.failed + fails.length,
    defects: countDefects(tally.defects, fails),
    latest: [...tally.latest, ...fresh].sort((a, b) => b.seq - a.seq).slice(0, TALLY_LIMITS.latest),
    timeline: coarsened(extend(tally.timeline, fresh)),
    pace: { ...pace, points: pace.points.slice(-TALLY_LIMITS.paceSeconds - 1) },
    verdicts: verdictsWith(tally, fresh).verdicts.slice(-TALLY_LIMITS.window),
  };
}

/** The unbroken stretch of counted results that a number lies in. */
export function stretchAround({ seen }: Tally, seq: number): Ranges[number] | undefined {
  return seen.find(([first, last]) => first <= seq && seq <= last);
}

/** Parts a minute, over the last whole seconds. */
export function rateOf({ pace }: Tally, startedAt: Date, now: Date): number {
  const end = now.getTime() - (now.getTime() % pace.stepMs);
  const start = end - TALLY_LIMITS.paceSeconds * 1000;
  const parts = pace.points.reduce((sum, [at, inspected]) => sum + (at >= start && at < end ? inspected : 0), 0);
  return Math.round((parts * 60_000) / Math.max(end - Math.max(start, startedAt.getTime()), pace.stepMs));
}
