import { execFile } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { readResourceFile } from '@orrery/access/formats';
import { repositoryRoot, scratchFolder, type Api } from '@orrery/test-kit';

const run = promisify(execFile);
const VITE = path.join(repositoryRoot, 'node_modules/vite/bin/vite.js');

/** Returns the folder that it built into. */
export async function build(root: string, config = path.join(root, 'vite.config.ts')): Promise<string> {
  const dist = scratchFolder();
  await run(process.execPath, [VITE, 'build', root, '--config', config, '--configLoader', 'runner', '--outDir', dist]);
  return dist;
}

/** The browser tests' Vue app, which has a background script. */
export function buildGarden(): Promise<string> {
  const fixtures = path.join(repositoryRoot, 'tests/browser/shell/apps');
  return build(path.join(fixtures, 'garden'), path.join(fixtures, 'vite.config.ts'));
}

/** Publishes a copy of a release. Version 1.0.0 also registers the app. */
export async function publishAs(admin: Api, name: string, release: string, version = '1.0.0'): Promise<void> {
  const copy = scratchFolder();
  cpSync(release, copy, { recursive: true });
  const change = (file: string, read: (text: string) => object, fields: object) => {
    const target = path.join(copy, file);
    writeFileSync(target, JSON.stringify({ ...read(readFileSync(target, 'utf8')), ...fields }));
  };
  change('release.json', JSON.parse, { name, version });
  change('resources.json', readResourceFile, { name: name.toUpperCase(), title: name });

  if (version === '1.0.0') await admin.post('/api/admin/apps', { name });
  const { stdout } = await run('tar', ['-czf', '-', '-C', copy, '.'], { encoding: 'buffer', maxBuffer: 2 ** 26 });
  await admin.post(`/api/admin/apps/${name}/releases`, stdout, { 'content-type': 'application/gzip' });
}
