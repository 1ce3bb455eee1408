import { EMPTY_OVERLAY } from '@orrery/access';
import { conflict, invalid, notFound, say } from '@orrery/service-kit';
import { freshPolicy } from '../access/policy.ts';
import type { Change, Patch } from '../records/store.ts';
import { refuseLockOut, treeOf } from '../resources/change.ts';
import { apps, releaseId, Releases, type App, type Canary } from './model.ts';

/** How many times in a row an app can be rolled back. */
const ROLLBACK_STEPS = 10;

const WITHDRAW_AFTER = 3;

/** Who gets a canary. What is left out stays as it is, or else takes its default. */
export type Audience = Partial<Pick<Canary, 'percent' | 'roles' | 'withdrawAfter'>>;

export function goingLive(app: App, version: string): Patch<App> {
  if (app.live === version) return {};
  const earlier = [...app.earlier, app.live ?? []].flat().slice(-ROLLBACK_STEPS);
  return { live: version, earlier, canary: undefined, withdrawn: undefined };
}

export function canaryOf(app: App, version: string, audience: Audience): Patch<App> {
  if (!app.live) {
    const detail = say(
      `${app._id} has no live release for a canary to fall back on. Publish the first one to everyone.`,
      `${app._id} 还没有正式版本，灰度失败时无法回退。请先全量发布。`,
    );
    throw conflict('nothing-live', detail);
  }
  if (app.live === version)
    throw conflict('already-live', say(`${version} is already live.`, `${version} 已是正式版本。`));

  const before = app.canary?.version === version ? app.canary : undefined;
  const canary = {
    version,
    percent: audience.percent ?? before?.percent ?? 0,
    roles: audience.roles ?? before?.roles ?? [],
    withdrawAfter: audience.withdrawAfter ?? before?.withdrawAfter ?? WITHDRAW_AFTER,
    failedFor: before?.failedFor ?? [],
  };
  return { canary, withdrawn: undefined };
}

/** Undoes the latest step: it ends the canary if there is one, and else brings back the release before the live one. */
export function rollingBack(app: App): Patch<App> {
  if (app.canary) return { canary: undefined };
  const live = app.earlier.at(-1);
  if (live) return { live, earlier: app.earlier.slice(0, -1), withdrawn: undefined };
  const detail = say(`${app._id} has no earlier release to go back to.`, `${app._id} 没有可回滚到的更早版本。`);
  throw conflict('nothing-earlier', detail);
}

/** The version that a request names, or else the canary's. */
export function namedOrCanary(app: App, named: string | undefined): string {
  const version = named ?? app.canary?.version;
  if (version) return version;
  throw conflict(
    'no-canary',
    say(`${app._id} has no canary. Name a version.`, `${app._id} 没有灰度版本，请指定版本。`),
  );
}

export async function refuseUnknownRoles(roles: string[] = []): Promise<void> {
  const known = (await freshPolicy()).roles;
  const unknown = roles.find((key) => !known.has(key));
  if (unknown) throw invalid('roles', say(`There is no role "${unknown}".`, `角色“${unknown}”不存在。`));
}

/** Marks a release as in use, in the same write that finds it unpruned, so pruning cannot slip in between. */
async function claim(app: App, version: string) {
  const _id = releaseId(app._id, version);
  const release = await Releases.findOneAndUpdate({ _id, pruned: { $ne: true } }, { usedAt: new Date() })
    .select('resources')
    .lean();
  if (release) return release;
  if (await Releases.exists({ _id })) {
    throw conflict('pruned', say(`The files of ${version} have been pruned.`, `${version} 的文件已被清理。`));
  }
  throw notFound(say(`${app._id} has no version "${version}".`, `${app._id} 没有版本“${version}”。`));
}

const versionsOf = ({ live, canary }: Pick<App, 'live' | 'canary'>) => [live ?? [], canary?.version ?? []].flat();

/** Every change of what is live, or of the canary, goes through here. */
export function movePointers(name: string, change: Change, move: (app: App) => Patch<App> | Promise<Patch<App>>) {
  return apps.change(name, change, async (app) => {
    const patch = await move(app);
    const leaving = versionsOf(app);
    for (const version of new Set([...leaving, ...versionsOf({ ...app, ...patch })])) {
      const { resources } = await claim(app, version);
      if (leaving.includes(version)) continue;
      const overlay = (await freshPolicy()).modules.get(app.module)?.live.layers.overlay ?? EMPTY_OVERLAY;
      refuseLockOut(treeOf({ module: app.module, declared: resources, overlay }));
    }
    return patch;
  });
}
