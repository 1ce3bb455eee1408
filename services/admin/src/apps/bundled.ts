import { createHash } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import path from 'node:path';
import { Problem } from '@orrery/service-kit';
import type { ReleaseFiles } from './archive.ts';
import { apps, releaseId, Releases } from './model.ts';
import { goingLive, movePointers } from './pointers.ts';
import { inspect, storeRelease } from './publish.ts';

async function readFolder(folder: string): Promise<ReleaseFiles> {
  const entries = await readdir(folder, { recursive: true, withFileTypes: true });
  const paths = entries.filter((entry) => entry.isFile()).map(({ parentPath, name }) => path.join(parentPath, name));
  const files: ReleaseFiles = new Map();
  for (const file of paths.sort())
    files.set(path.relative(folder, file).replaceAll(path.sep, '/'), await readFile(file));
  return files;
}

/** Publishes an app that ships with the portal. It goes live only in place of another bundled release. */
export async function publishBundled(folder: string): Promise<void> {
  const files = await readFolder(folder);
  const content = inspect(files);
  const { manifest, resources } = content;
  const digest = createHash('sha256');
  for (const [file, bytes] of files) digest.update(file).update(bytes);
  const version = `${manifest.version}-${digest.digest('hex').slice(0, 10)}`;

  await apps.ensure({ _id: manifest.name, module: resources.name, earlier: [] });
  const app = await apps.get(manifest.name);
  if (app.bundledVersion === version) return;
  // The version holds a hash of the files, so after a downgrade a pruned one can come back as it was.
  await Releases.deleteOne({ _id: releaseId(app._id, version), bundled: true, pruned: true });
  await storeRelease(app, content, { version, publishedBy: 'system', bundled: true }).catch((error: unknown) => {
    if (!(error instanceof Problem && error.code === 'version-exists')) throw error;
  });
  await movePointers(app._id, { actor: 'system', action: 'publish' }, async (current) => {
    const teams = current.live && (await Releases.exists({ _id: releaseId(app._id, current.live), bundled: false }));
    return { bundledVersion: version, ...(teams ? {} : { ...goingLive(current, version), canary: current.canary }) };
  });
}
