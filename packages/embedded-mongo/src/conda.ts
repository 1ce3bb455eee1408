import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { mkdir, rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { lockFolder } from './folder-lock.ts';

const run = promisify(execFile);

export const CONDA_VERSION = '8.0.23';

// An environment cannot be moved into place once made, so this file marks one that was not interrupted.
const markerIn = (folder: string) => path.join(folder, 'complete');
const prefixIn = (folder: string) => path.join(folder, 'env');
const mongodIn = (folder: string) => path.join(prefixIn(folder), 'bin', 'mongod');

export function installedIn(folder: string): string | undefined {
  return existsSync(markerIn(folder)) ? mongodIn(folder) : undefined;
}

export async function canUseConda(env: NodeJS.ProcessEnv): Promise<boolean> {
  if (process.platform === 'win32') return false;
  return run('micromamba', ['--version'], { env }).then(
    () => true,
    () => false,
  );
}

/** Installs conda-forge's build and returns its mongod. Of several that ask at once, one installs and the rest wait. */
export async function installFromConda(folder: string, env: NodeJS.ProcessEnv): Promise<string> {
  await mkdir(folder, { recursive: true });
  let lock;
  while (!(lock = await lockFolder(folder))) await sleep(200);
  try {
    if (!installedIn(folder)) {
      await rm(prefixIn(folder), { recursive: true, force: true });
      const create = ['create', '--yes', '--quiet', '--override-channels', '--channel', 'conda-forge'];
      await run('micromamba', [...create, '--prefix', prefixIn(folder), `mongodb=${CONDA_VERSION}`], { env }).catch(
        (error: Error & { stderr?: string }) => {
          throw new Error(error.stderr?.trim().split('\n').at(-1) || error.message);
        },
      );
      await writeFile(markerIn(folder), '');
    }
    return mongodIn(folder);
  } finally {
    await lock.release();
  }
}
