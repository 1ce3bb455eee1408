import { buildTree, EMPTY_OVERLAY, indexTree, type AppEntry, type IndexedTree, type Layers } from '@orrery/access';
import { keptFresh } from '@orrery/service-kit';
import { apps, releaseId, Releases, type App, type Release } from '../apps/model.ts';
import { departments, type Department } from '../departments/model.ts';
import { DEFAULT_SETTINGS, portal, PORTAL_KEY, type PortalRecord, type PortalSettings } from '../portal/model.ts';
import { modules } from '../resources/model.ts';
import { roles, type Role } from '../roles/model.ts';

/** A module as the users of one release see it. */
export interface Edition {
  layers: Layers;
  tree: IndexedTree;
  entry?: AppEntry;
}

export interface PolicyModule {
  app?: App;
  /** Of the module's overlay. */
  revision: number;
  live: Edition;
  canary?: Edition;
}

/** Everything that access depends on besides the user, as of one moment. Never changed, only replaced. */
export interface Policy {
  fingerprint: string;
  portal?: PortalRecord;
  settings: PortalSettings;
  roles: Map<string, Role>;
  departments: Map<string, Department>;
  apps: Map<string, App>;
  modules: Map<string, PolicyModule>;
  /** The live trees, and the canaries' trees, by module. */
  trees: Map<string, IndexedTree>;
  canaryTrees: Map<string, IndexedTree>;
}

/** How long an instance may go without noticing another one's change. */
const STALE_MS = 250;

/** Revisions only grow and records are never removed, so their sums change with every write. */
async function fingerprint(): Promise<string> {
  const sums = [roles, departments, apps, modules, portal].map(({ collection }) =>
    collection.aggregate<{ sum: number }>([{ $group: { _id: null, sum: { $sum: '$revision' } } }]).next(),
  );
  return (await Promise.all(sums)).map((result) => result?.sum ?? 0).join('.');
}

function edition(layers: Layers, release: Omit<Release, 'files'> | undefined, canary?: boolean): Edition {
  const tree = indexTree(buildTree(layers.module, layers.declared, layers.overlay));
  if (!release) return { layers, tree };
  const { app: name, version, manifest, hosted } = release;
  const base = `/apps/${name}/${version}/`;
  const { format: _format, contract: _contract, ...files } = manifest;
  return {
    layers,
    tree,
    entry: {
      ...files,
      name,
      version,
      module: layers.module,
      base,
      entry: hosted?.url ?? base + manifest.entry,
      hosted,
      canary,
    },
  };
}

async function load(previous: Policy | undefined): Promise<Policy> {
  const current = await fingerprint();
  if (previous?.fingerprint === current) return previous;
  const [allRoles, allDepartments, allApps, allModules, portalRecord] = await Promise.all([
    roles.all(),
    departments.all(),
    apps.all(),
    modules.all(),
    portal.find(PORTAL_KEY),
  ]);

  const byKey = <Doc extends { _id: string }>(docs: Doc[]) => new Map(docs.map((doc) => [doc._id, doc]));
  const records = byKey(allModules);
  const policy: Policy = {
    fingerprint: current,
    portal: portalRecord,
    settings: { ...DEFAULT_SETTINGS, ...portalRecord?.settings },
    roles: byKey(allRoles),
    departments: byKey(allDepartments),
    apps: byKey(allApps),
    modules: new Map(),
    trees: new Map(),
    canaryTrees: new Map(),
  };

  for (const module of new Set([...allApps.map((app) => app.module), ...records.keys()])) {
    const app = allApps.find((candidate) => candidate.module === module);
    const { revision = 0, overlay = EMPTY_OVERLAY } = records.get(module) ?? {};
    if (!app && overlay.added.length === 0 && overlay.changed.length === 0) continue;
    const editionOf = async (version: string | undefined, canary?: boolean) => {
      const release = app && version ? await Releases.findById(releaseId(app._id, version), '-files').lean() : null;
      return edition({ module, declared: release?.resources, overlay }, release ?? undefined, canary);
    };
    let entry = previous?.modules.get(module);
    if (entry?.revision !== revision || entry.app?.revision !== app?.revision) {
      entry = {
        app,
        revision,
        live: await editionOf(app?.live),
        canary: app?.canary && (await editionOf(app.canary.version, true)),
      };
    }
    policy.modules.set(module, entry);
    policy.trees.set(module, entry.live.tree);
    if (entry.canary) policy.canaryTrees.set(module, entry.canary.tree);
  }
  return policy;
}

const read = keptFresh(load);

export function currentPolicy(): Promise<Policy> {
  return read(STALE_MS);
}

/** The policy with every write so far. Changes are checked against this one. */
export function freshPolicy(): Promise<Policy> {
  return read(0);
}
