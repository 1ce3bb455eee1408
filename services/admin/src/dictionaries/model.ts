import type { Title } from '@orrery/access';
import { Store, type Tracked } from '../records/store.ts';

export interface Dictionary extends Tracked {
  name: string;
  /** A disabled item still names old values, but is no longer offered. */
  items: { value: string; label: Title; disabled?: boolean }[];
}

export const dictionaries = new Store<Dictionary>({
  kind: 'dictionary',
  chinese: '字典',
  fields: { name: String, items: [] },
  describe: ({ name, items }) => ({ name, items }),
});
