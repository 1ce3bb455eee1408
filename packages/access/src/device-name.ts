// In order: most browsers also claim to be those further down.
const BROWSERS = { 'Edg/': 'Edge', 'OPR/': 'Opera', 'Firefox/': 'Firefox', 'Chrome/': 'Chrome', 'Safari/': 'Safari' };
const SYSTEMS = {
  Android: 'Android',
  iPhone: 'iPhone',
  iPad: 'iPad',
  Windows: 'Windows',
  'Mac OS': 'macOS',
  Linux: 'Linux',
};

/** `Firefox · Windows` from a user agent. A program's own name is left as it is. */
export function deviceName(userAgent: string): string {
  const among = (names: Record<string, string>) =>
    Object.entries(names).find(([sign]) => userAgent.includes(sign))?.[1];
  return [among(BROWSERS), among(SYSTEMS)].filter(Boolean).join(' · ') || userAgent;
}
