const MOST_STEPS = 200;

export interface History<Value> {
  past: readonly Value[];
  value: Value;
  future: readonly Value[];
  /** What the last change was part of. */
  burst?: unknown;
}

export function historyOf<Value>(value: Value): History<Value> {
  return { past: [], value, future: [] };
}

/** Changes in a row with the same `burst`, such as the letters of one word, are undone together. */
export function record<Value>(history: History<Value>, value: Value, burst?: unknown): History<Value> {
  if (value === history.value) return history;
  const continues = burst !== undefined && burst === history.burst;
  return {
    past: continues ? history.past : [...history.past, history.value].slice(-MOST_STEPS),
    value,
    future: [],
    burst,
  };
}

export function undo<Value>(history: History<Value>): History<Value> {
  const value = history.past.at(-1);
  if (value === undefined) return history;
  return { past: history.past.slice(0, -1), value, future: [history.value, ...history.future] };
}

export function redo<Value>(history: History<Value>): History<Value> {
  const [value, ...future] = history.future;
  return value === undefined ? history : { past: [...history.past, history.value], value, future };
}
