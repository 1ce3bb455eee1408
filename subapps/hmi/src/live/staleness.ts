import type { Station } from '../api.ts';

/** The service speaks at least twice a second. With the clock's own tick, this marks values stale within 3 s. */
export const SILENCE_MS = 2400;

export interface Feed {
  connected: boolean;
  /** When the last message was sent, and the time now, both by the service's clock. */
  messageAt: number;
  now: number;
}

export interface Staleness {
  /** `panel` is this browser's own link to the service. */
  cause: 'panel' | 'offline' | 'silent';
  /** A station that has never been heard has no values to be old. */
  ageMs?: number;
}

export function isFeedDown({ connected, messageAt, now }: Feed): boolean {
  return !connected || now - messageAt > SILENCE_MS;
}

export function stalenessOf(
  station: Pick<Station, 'online' | 'heardAt' | 'staleAt'>,
  feed: Feed,
): Staleness | undefined {
  const ageMs = station.heardAt === undefined ? undefined : feed.now - Date.parse(station.heardAt);
  if (isFeedDown(feed)) return { cause: 'panel', ageMs: station.online ? feed.now - feed.messageAt : ageMs };
  if (!station.online) return { cause: 'offline', ageMs };
  return station.staleAt && Date.parse(station.staleAt) < feed.now ? { cause: 'silent', ageMs } : undefined;
}
