import type { Plugin } from 'vite';
import { elementPlus } from './element-plus.ts';
import { release, type ReleaseOptions } from './release.ts';

export type { ReleaseOptions };

/** Builds `src/main.ts`, `resources.json` and, if there is one, `src/background.ts` into a release. */
export function orrery(options: ReleaseOptions = {}): Plugin[] {
  return [release(options), ...elementPlus()];
}
