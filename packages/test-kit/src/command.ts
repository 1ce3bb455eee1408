import { spawn } from 'node:child_process';
import { ensureBuilt } from './checkout.ts';
import { cleanEnvironment, watch, type Outcome, type Watched } from './child.ts';
import type { Environment } from './service.ts';

export interface CommandOptions {
  env?: Environment;
  cwd?: string;
}

/** Starts the built `orrery` command and leaves it running. */
export async function spawnOrrery(args: string[], { env, cwd }: CommandOptions = {}): Promise<Watched> {
  const bundle = await ensureBuilt('deploy');
  return watch(
    spawn(process.execPath, [bundle, ...args], {
      cwd,
      env: { ...cleanEnvironment(), ...env },
      stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
    }),
  );
}

/** Runs the built `orrery` command to its end. */
export async function orrery(args: string[], options?: CommandOptions): Promise<Outcome> {
  return (await spawnOrrery(args, options)).ended;
}
