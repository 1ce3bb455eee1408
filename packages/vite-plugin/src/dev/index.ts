import path from 'node:path';
import type { Plugin } from 'vite';
import { inPortal } from './in-portal.ts';
import { standalone } from './standalone.ts';
import { workingCopy } from './working-copy.ts';

export interface DevOptions {
  /** The app's name in addresses. By default, its folder's. */
  name?: string;
}

/**
 * Makes `vite` run the app alone, and `vite --mode portal` run it inside the portal at ORRERY_URL. Both use the real shell,
 * and work by answering its requests, so neither the shell nor a release holds any code for them.
 */
export function orreryDev({ name = path.basename(process.cwd()) }: DevOptions = {}): Plugin[] {
  return [
    { ...workingCopy(), apply: 'serve' },
    { ...standalone(name), apply: (_config, { command, mode }) => command === 'serve' && mode !== 'portal' },
    { ...inPortal(name), apply: (_config, { command, mode }) => command === 'serve' && mode === 'portal' },
  ];
}
