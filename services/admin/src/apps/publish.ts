import {
  compareTrees,
  EMPTY_OVERLAY,
  MANIFEST_FILE,
  SHELL_CONTRACT,
  type ReleaseManifest,
  type TreeDifference,
} from '@orrery/access';
import { readResourceFile } from '@orrery/access/formats';
import { conflict, isDuplicateKey, parseInput } from '@orrery/service-kit';
import { freshPolicy } from '../access/policy.ts';
import type { Patch } from '../records/store.ts';
import { refuseLockOut, treeOf } from '../resources/change.ts';
import { badRelease, type ReleaseFiles } from './archive.ts';
import { releaseBucket, storeBlob } from './blobs.ts';
import { releaseId, Releases, type App, type Release } from './model.ts';
import { manifestSchema } from './schemas.ts';

function readPart<Part>(files: ReleaseFiles, path: string, read: (text: string) => Part): Part {
  const content = files.get(path);
  if (!content) throw badRelease(`The release has no ${path}. Publish the folder that the build wrote.`);
  try {
    return read(content.toString());
  } catch (error) {
    throw badRelease(`${path}: ${(error as Error).message}`);
  }
}

/** Reads what a release says of itself, and refuses one that this portal could not run. */
export function inspect(files: ReleaseFiles): Pick<Release, 'manifest' | 'resources'> {
  const manifest: ReleaseManifest = readPart(files, MANIFEST_FILE, (text) =>
    parseInput(manifestSchema, JSON.parse(text)),
  );
  if (manifest.contract > SHELL_CONTRACT) {
    throw badRelease(`The release needs shell contract ${manifest.contract}, and this portal has ${SHELL_CONTRACT}.`);
  }
  const named = [manifest.entry, manifest.background ?? [], manifest.files, ...Object.values(manifest.views)].flat();
  const missing = named.find((path) => !files.has(path));
  if (missing !== undefined) throw badRelease(`${MANIFEST_FILE} names ${missing}, which the release lacks.`);
  return { manifest, resources: readPart(files, 'resources.json', readResourceFile) };
}

function versionTaken(app: App, version: string) {
  return conflict('version-exists', `${app._id} ${version} is already published, and a version is never overwritten.`);
}

/** Stores a release without making it live, and says how its resources differ from the live one's. */
export async function storeRelease(
  app: App,
  files: ReleaseFiles,
  about: Pick<Release, 'version' | 'publishedBy' | 'bundled'>,
): Promise<TreeDifference> {
  const { manifest, resources } = inspect(files);
  if (manifest.name !== app._id) throw badRelease(`This is a release of ${manifest.name}, not of ${app._id}.`);
  if (resources.name !== app.module) {
    throw badRelease(`resources.json declares the module ${resources.name}, but ${app._id} has ${app.module}.`);
  }
  const _id = releaseId(app._id, about.version);
  if (await Releases.exists({ _id })) throw versionTaken(app, about.version);

  const live = (await freshPolicy()).modules.get(app.module)?.live;
  const tree = treeOf({ module: app.module, declared: resources, overlay: live?.layers.overlay ?? EMPTY_OVERLAY });
  refuseLockOut(tree);

  const stored = await storeBlob(_id, files);
  try {
    await Releases.create({ _id, app: app._id, manifest, resources, ...stored, ...about, publishedAt: new Date() });
  } catch (error) {
    if (!isDuplicateKey(error)) throw error;
    await releaseBucket().delete(stored.blob);
    throw versionTaken(app, about.version);
  }
  return compareTrees(live?.tree, tree);
}

/** The patch that moves an app's live pointer. */
export function goingLive(app: App, version: string): Patch<App> {
  if (app.live === version) return {};
  return { live: version, earlier: app.live ? [...app.earlier, app.live] : app.earlier, canary: undefined };
}
