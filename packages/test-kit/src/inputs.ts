import { existsSync } from 'node:fs';
import path from 'node:path';
import { repositoryRoot } from './checkout.ts';

const folder = path.resolve(repositoryRoot, '../shared/inputs');

/** Real files from other systems. They are not ours to commit, so they lie beside the checkout or are absent. */
export const inputs = {
  path: (...parts: string[]) => path.join(folder, ...parts),
  missing: !existsSync(folder),
  /** As in `skip(inputs.missing, inputs.skipReason)`. */
  skipReason: 'needs ../shared/inputs beside the checkout',
};
