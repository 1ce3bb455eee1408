// When a rule raises its alarm and when it clears it. Between the two lies the deadband, where nothing changes.

export const RULE_KINDS = ['fail-rate', 'consecutive-fails', 'telemetry-high', 'telemetry-low', 'offline'] as const;
export const PRIORITIES = ['low', 'medium', 'high'] as const;

export interface Condition {
  kind: (typeof RULE_KINDS)[number];
  /** By kind: a percentage, a number of fails, the metric's value, or seconds offline. Reaching it raises the alarm. */
  limit: number;
  /** How far back a value must go to clear it. For consecutive fails it is further passes, and for offline, seconds. */
  deadband: number;
  /** The number of latest parts over which a fail rate is taken. */
  window?: number;
  metric?: string;
}

export interface Signal {
  active: boolean;
  value: number;
}

export function signalOfValue({ kind, limit, deadband }: Condition, value: number): Signal | undefined {
  const past = kind === 'telemetry-low' ? limit - value : value - limit;
  if (past >= 0) return { active: true, value };
  return past < -deadband ? { active: false, value } : undefined;
}

export function signalOfConnection(
  { limit, deadband }: Condition,
  online: boolean,
  seconds: number,
): Signal | undefined {
  return seconds >= (online ? deadband : limit)
    ? { active: !online, value: online ? 0 : Math.round(seconds) }
    : undefined;
}

/** Gives the signal after each verdict in turn. A `?` is a result that has not arrived. */
function verdictReader(condition: Condition, verdicts: string): (index: number) => Signal | undefined {
  const { kind, limit, deadband, window = 1 } = condition;
  const inWindow: Record<string, number> = { p: 0, f: 0, '?': 0 };
  let streak = 0;
  return (index) => {
    const mark = verdicts[index] ?? '?';
    if (kind === 'consecutive-fails') {
      streak = mark === verdicts[index - 1] ? streak + 1 : 1;
      if (mark === 'f' && streak >= limit) return { active: true, value: streak };
      return mark === 'p' && streak > deadband ? { active: false, value: 0 } : undefined;
    }
    const left = verdicts[index - window];
    inWindow[mark] = (inWindow[mark] ?? 0) + 1;
    if (left) inWindow[left] = (inWindow[left] ?? 0) - 1;
    const { p = 0, f = 0 } = inWindow;
    // A few parts at the start of a run, or among gaps, are no rate yet.
    return index + 1 >= window && p + f >= window / 2 ? signalOfValue(condition, (100 * f) / (p + f)) : undefined;
  };
}

/** Each change of signal from the verdict at `from` on, so that a burst inside one batch of results is not missed. */
export function signalsOfVerdicts(condition: Condition, verdicts: string, from: number): Signal[] {
  const read = verdictReader(condition, verdicts);
  const signals: Signal[] = [];
  for (let index = 0; index < verdicts.length; index += 1) {
    const signal = read(index);
    if (signal && index >= from && signal.active !== signals.at(-1)?.active) signals.push(signal);
  }
  return signals;
}
