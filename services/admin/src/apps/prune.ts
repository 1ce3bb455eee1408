import { database } from '@orrery/service-kit';
import { mongo } from 'mongoose';
import { apps, Releases } from './model.ts';

const DAY_MS = 86_400_000;
const NEWEST_KEPT = 10;

/** A browser that was left open still asks for the files of the release that it started on. */
const UNUSED_MS = 7 * DAY_MS;

async function markUnwanted(name: string, now: number): Promise<void> {
  const app = await apps.find(name);
  const releases = await Releases.find({ app: name }, 'version').sort({ publishedAt: -1 }).limit(NEWEST_KEPT).lean();
  const wanted = app ? [app.live, app.canary?.version, app.bundledVersion, ...app.earlier] : [];
  const newest = app ? releases.map(({ version }) => version) : [];
  const longAgo = new Date(now - UNUSED_MS);
  await Releases.updateMany(
    {
      app: name,
      pruned: { $ne: true },
      version: { $nin: [...wanted, ...newest].flatMap((version) => version ?? []) },
      publishedAt: { $lt: longAgo },
      usedAt: { $not: { $gte: longAgo } },
    },
    { pruned: true, files: [] },
  );
}

/** Also takes what a crash left of an upload. One under way is younger than a day, and is left alone. */
async function deleteLooseBlobs(now: number): Promise<void> {
  const kept = await Releases.distinct('blob', { pruned: { $ne: true } });
  const loose = { $nin: kept, $lt: mongo.ObjectId.createFromTime((now - DAY_MS) / 1000) };
  await database().collection('releaseFiles.files').deleteMany({ _id: loose });
  await database().collection('releaseFiles.chunks').deleteMany({ files_id: loose });
}

/**
 * A release keeps its files while it is live, the canary, within reach of a rollback or among its app's ten newest, and
 * for seven days after it was last in use.
 */
export async function pruneReleases(now = Date.now()): Promise<void> {
  for (const name of await Releases.distinct('app', { pruned: { $ne: true } })) await markUnwanted(name, now);
  await deleteLooseBlobs(now);
}
