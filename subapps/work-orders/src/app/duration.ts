import { portal } from '@orrery/sdk';

const UNITS = [
  { unit: 'day', ms: 86_400_000, from: 2 },
  { unit: 'hour', ms: 3_600_000, from: 1 },
  { unit: 'minute', ms: 60_000, from: 1 },
] as const;

/** A length of time in the one unit that suits it, as `35 min` or `2.5 days`. */
export function durationText(length: number, language: string = portal.language): string {
  const { unit, ms } = UNITS.find(({ ms, from }) => length >= ms * from) ?? { unit: 'second', ms: 1000 };
  const maximumFractionDigits = unit === 'day' || unit === 'hour' ? 1 : 0;
  return (length / ms).toLocaleString(language, { style: 'unit', unit, maximumFractionDigits });
}
