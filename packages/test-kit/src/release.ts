import { copyFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { MANIFEST_FILE, SHELL_CONTRACT, type ReleaseManifest } from '@orrery/access';
import { repositoryRoot, scratchFolder } from './checkout.ts';

/** Writes the smallest release that declares a bundled app's resources, or the given ones. Returns its folder. */
export function writeRelease(
  name: string,
  { version = '0.0.0', resources, ...fields }: Partial<ReleaseManifest> & { resources?: object } = {},
) {
  const folder = scratchFolder();
  const manifest: ReleaseManifest = {
    format: 1,
    name,
    version,
    contract: SHELL_CONTRACT,
    entry: 'entry.js',
    files: [],
    views: {},
    ...fields,
  };
  writeFileSync(path.join(folder, MANIFEST_FILE), JSON.stringify(manifest));
  writeFileSync(path.join(folder, manifest.entry), `export const version = ${JSON.stringify(version)};\n`);

  const target = path.join(folder, 'resources.json');
  if (resources) writeFileSync(target, JSON.stringify(resources));
  else copyFileSync(path.join(repositoryRoot, 'subapps', name, 'resources.json'), target);
  return folder;
}
