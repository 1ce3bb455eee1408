import type { OptionSource } from '@orrery/actions';
import type { Filter } from '@orrery/table-page';
import { api } from '../api.ts';
import { say } from '../words.ts';

async function search(q: string, signal: AbortSignal) {
  const { items } = await api.get('/api/hmi/stations', { params: { query: { q, pageSize: 200 } }, signal });
  return items.map(({ key, name }) => ({ value: key, label: name, hint: key }));
}

export const stationOptions: OptionSource = { search, lookUp: (_, signal) => search('', signal) };

export const STATION = say('Station', '工位');

export const stationFilter: Filter = { key: 'station', label: STATION, type: 'select', options: stationOptions };

export const stationField = {
  key: 'station',
  label: STATION,
  type: 'select',
  options: stationOptions,
  required: true,
} as const;
