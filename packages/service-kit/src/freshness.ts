/**
 * Keeps a loaded value and loads it again once it is older than the caller accepts. Callers share a load only if it
 * began late enough for them, so `maxAgeMs: 0` always sees earlier writes. Loads never overlap.
 */
export function keptFresh<Value>(load: (previous: Value | undefined) => Promise<Value>) {
  let value: Value | undefined;
  let latest: { startedAt: number; result: Promise<Value> } | undefined;

  return (maxAgeMs: number): Promise<Value> => {
    if (latest && performance.now() - latest.startedAt < maxAgeMs) return latest.result;
    const run = async () => {
      next.startedAt = performance.now();
      try {
        return (value = await load(value));
      } catch (error) {
        next.startedAt = -Infinity;
        throw error;
      }
    };
    // Until it starts, a queued load is fresh enough for everyone.
    const next = { startedAt: Infinity, result: (latest?.result ?? Promise.resolve()).then(run, run) };
    latest = next;
    return next.result;
  };
}
