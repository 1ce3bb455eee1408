import { portal } from '@orrery/sdk';
import { queryOptions } from '@tanstack/react-query';
import { api, type Answer } from '../app/api.ts';

type Stats = Answer<'/api/work-orders/stats'>;

export interface Figures {
  stats: Stats;
  /** The period, as a list's date filters take it. */
  range: string;
  /** The address of the list that holds a figure's orders. */
  ordersWith(filters: Record<string, string>): string;
}

const WHILE_COUNTING_MS = 5000;
const OTHERWISE_MS = 60_000;

export function statsQuery(period: { from: string; to: string; process?: string }) {
  const query = { ...period, timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone };
  return queryOptions({
    queryKey: ['stats', query],
    queryFn: ({ signal }) => api.get('/api/work-orders/stats', { params: { query }, signal }),
    refetchInterval: ({ state }) => (state.data?.complete === false ? WHILE_COUNTING_MS : OTHERWISE_MS),
  });
}

/** Rounded down, so that 100% means that none was missed. */
export function shareText({ met, missed }: Stats['deadlines']): string {
  if (met + missed === 0) return '—';
  return (Math.floor((100 * met) / (met + missed)) / 100).toLocaleString(portal.language, { style: 'percent' });
}
