import type { Overlay } from '@orrery/access';
import { Schema } from 'mongoose';
import { Store, type Tracked } from '../records/store.ts';

/** A module's overlay, keyed by the module's name. */
export interface ModuleRecord extends Tracked {
  overlay: Overlay;
}

export const modules = new Store<ModuleRecord>({
  kind: 'module',
  chinese: '模块',
  fields: { overlay: Schema.Types.Mixed },
  describe: ({ _id, overlay }) =>
    Object.fromEntries([...overlay.changed, ...overlay.added].map(({ id, ...fields }) => [id || _id, fields])),
});
