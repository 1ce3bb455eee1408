import { execFile } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, rmSync, statSync, utimesSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { lockFolder } from '@orrery/embedded-mongo';
import { until } from './until.ts';

export const repositoryRoot = path.resolve(import.meta.dirname, '../../..');

const scratchFolders: string[] = [];
process.once('exit', () => scratchFolders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** An empty folder that is removed when the tests end. */
export function scratchFolder(): string {
  const folder = mkdtempSync(path.join(process.env.ORRERY_TEST_SCRATCH ?? tmpdir(), 'orrery-'));
  scratchFolders.push(folder);
  return folder;
}

/**
 * Builds a bundled workspace (`deploy`, `services/hmi`) if a source is newer than its build, so that a test file run on
 * its own tests today's code. Returns the bundle. `npm test` builds everything first and says so.
 */
export async function ensureBuilt(workspace: string): Promise<string> {
  const bundle = path.join(repositoryRoot, workspace, 'dist/main.js');
  if (process.env.ORRERY_TEST_BUILT) return bundle;

  const lock = await until('another build', () => lockFolder(path.join(repositoryRoot, workspace)), 300_000);
  try {
    if (existsSync(bundle) && statSync(bundle).mtimeMs >= lastEdit(workspace)) return bundle;
    const turbo = path.join(repositoryRoot, 'node_modules/turbo/bin/turbo');
    await promisify(execFile)(process.execPath, [turbo, 'run', 'build', `--filter=./${workspace}`], {
      cwd: repositoryRoot,
    }).catch((error: { stdout: string; stderr: string }) => {
      throw new Error(`${workspace} does not build:\n${error.stdout}${error.stderr}`);
    });
    utimesSync(bundle, new Date(), new Date());
    return bundle;
  } finally {
    await lock.release();
  }
}

function lastEdit(workspace: string): number {
  const packages = readdirSync(path.join(repositoryRoot, 'packages')).map((name) => `packages/${name}`);
  const files = [workspace, ...packages]
    .map((folder) => path.join(repositoryRoot, folder, 'src'))
    .filter(existsSync)
    .flatMap((folder) => readdirSync(folder, { recursive: true, withFileTypes: true }))
    .filter((entry) => entry.isFile() && !/\.(test|fixture)\./.test(entry.name));
  return Math.max(...files.map((file) => statSync(path.join(file.parentPath, file.name)).mtimeMs));
}
