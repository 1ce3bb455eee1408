import type { Title } from '@orrery/access';
import type { OptionSource } from '@orrery/actions';
import { localize, request } from '@orrery/sdk';
import { mentions } from '@orrery/table-page';
import { queryClient } from '../app/queries.ts';

export interface NamedRecord {
  key: string;
  name: Title;
}

const PAGE_SIZE = 200;

/** All of one of the short lists that a process refers to by key. */
export function recordsQuery<Item = NamedRecord>(path: string) {
  async function queryFn(): Promise<Item[]> {
    const all: Item[] = [];
    for (let page = 1; ; page += 1) {
      const { items, total = 0 } = await request<{ items: Item[]; total?: number }>(path, {
        query: { page, pageSize: PAGE_SIZE },
      });
      all.push(...items);
      if (items.length === 0 || all.length >= total) return all;
    }
  }
  return { queryKey: ['records', path], queryFn };
}

/** Asks afresh each time, since the record that the user wants may just have been added in another tab. */
function sourceOf(path: string): OptionSource {
  async function all() {
    const records = await queryClient().fetchQuery({ ...recordsQuery(path), staleTime: 2000 });
    return records.map(({ key, name }) => ({ value: key, label: localize(name) }));
  }
  return {
    search: async (text) => (await all()).filter(({ value, label }) => mentions([label, value], text)),
    lookUp: all,
  };
}

export const categories = sourceOf('/categories');
export const templates = sourceOf('/templates');
export const calendars = sourceOf('/calendars');
export const hooks = sourceOf('/hooks');
export const channels = sourceOf('/channels');
export const processes = sourceOf('/processes');
export const dictionaries = sourceOf('/api/admin/dictionaries');
