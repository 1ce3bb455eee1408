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
import { refuseLockOut, treeOf } from '../resources/change.ts';
import { badRelease, type ReleaseFiles } from './archive.ts';
import { releaseBucket, storeBlob } from './blobs.ts';
import { releaseId, Releases, type App, type Release } from './model.ts';
import { canaryOf, goingLive, movePointers, refuseUnknownRoles, type Audience } from './pointers.ts';
import { manifestSchema } from './schemas.ts';

function readPart<Part>(files: ReleaseFiles, path: string, read: (content: Buffer) => Part): Part {
  const content = files.get(path);
  if (!content) throw badRelease(`The release has no ${path}. Publish the folder that the build wrote.`);
  try {
    return read(content);
  } catch (error) {
    throw badRelease(`${path}: ${(error as Error).message}`);
  }
}

export type ReleaseContent = Pick<Release, 'manifest' | 'resources' | 'hosted'> & { files: ReleaseFiles };

/** Reads what a release says of itself, and refuses one that this portal could not run. */
export function inspect(files: ReleaseFiles): ReleaseContent {
  const manifest: ReleaseManifest = readPart(files, MANIFEST_FILE, (content) =>
    parseInput(manifestSchema, JSON.parse(new TextDecoder().decode(content))),
  );
  if (manifest.contract > SHELL_CONTRACT) {
    throw badRelease(`The release needs shell contract ${manifest.contract}, and this portal has ${SHELL_CONTRACT}.`);
  }
  const named = [manifest.entry, manifest.background ?? [], manifest.files, ...Object.values(manifest.views)].flat();
  const missing = named.find((path) => !files.has(path));
  if (missing !== undefined) throw badRelease(`${MANIFEST_FILE} names ${missing}, which the release lacks.`);
  return { files, manifest, resources: readPart(files, 'resources.json', readResourceFile) };
}

function versionTaken(app: App, version: string) {
  return conflict('version-exists', `${app._id} ${version} is already published, and a version is never overwritten.`);
}

/** Stores a release without making it live, and says how its resources differ from the live one's. */
export async function storeRelease(
  app: App,
  { files, manifest, resources, hosted }: ReleaseContent,
  about: Pick<Release, 'version' | 'publishedBy' | 'bundled'>,
): Promise<TreeDifference> {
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
    await Releases.create({
      _id,
      app: app._id,
      manifest,
      resources,
      hosted,
      ...stored,
      ...about,
      publishedAt: new Date(),
    });
  } catch (error) {
    if (!isDuplicateKey(error)) throw error;
    await releaseBucket().delete(stored.blob);
    throw versionTaken(app, about.version);
  }
  return compareTrees(live?.tree, tree);
}

/** Stores a release, then makes it live, or the canary of `audience`. */
export async function publish(actor: string, app: App, content: ReleaseContent, version: string, audience?: Audience) {
  const pointers = (current: App) => (audience ? canaryOf(current, version, audience) : goingLive(current, version));
  // A refusal must come before the version is used up.
  if (version !== app.live) pointers(app);
  await refuseUnknownRoles(audience?.roles);

  const resources = await storeRelease(app, content, { version, publishedBy: actor, bundled: false });
  const { live, canary } = await movePointers(app._id, { actor, action: 'publish' }, pointers);
  return { name: app._id, version, resources, live, canary };
}
