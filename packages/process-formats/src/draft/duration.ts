const HOURS = {
  years: 365 * 24,
  months: 30 * 24,
  weeks: 7 * 24,
  days: 24,
  hours: 1,
  minutes: 1 / 60,
  seconds: 1 / 3600,
};
const part = (letter: string) => `(?:(\\d+(?:\\.\\d+)?)${letter})?`;
const DURATION = new RegExp(
  `^(?:R\\d*/)?P${['Y', 'M', 'W', 'D'].map(part).join('')}(?:T${['H', 'M', 'S'].map(part).join('')})?$`,
);

const LONGEST = 87_600;

/** The hours in an ISO 8601 duration such as `P1DT12H`, or in one round of a cycle such as `R3/PT4H`. */
export function hoursIn(duration: string | undefined): number | undefined {
  const [, ...amounts] = DURATION.exec(duration?.trim().replace(/^=\s*(?:duration\()?"(.*)"\)?$/, '$1') ?? '') ?? [];
  const hours = Object.values(HOURS).reduce((sum, unit, place) => sum + Number(amounts[place] ?? 0) * unit, 0);
  return hours > 0 && hours <= LONGEST ? hours : undefined;
}

export function durationOf(hours: number): string {
  return Number.isInteger(hours) ? `PT${hours}H` : `PT${Math.round(hours * 3600)}S`;
}
