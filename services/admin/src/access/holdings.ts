import { createHash } from 'node:crypto';
import { accessTo, type AppEntry, type ResourceNode } from '@orrery/access';
import type { Identity } from '@orrery/service-kit';
import { LRUCache } from 'lru-cache';
import { withDescendants } from '../departments/model.ts';
import { DATA_SCOPES, type Bundle } from '../roles/model.ts';
import type { Edition, Policy, PolicyModule } from './policy.ts';

/** Whoever access is worked out for. */
export interface Subject {
  username: string;
  roles: readonly string[];
  department?: string;
}

export interface Holdings extends Pick<Identity, 'permissions' | 'routes' | 'scopes'> {
  resources: ResourceNode[];
  apps: AppEntry[];
}

/** The roles that still exist, of those named. */
export function bundlesOf(policy: Policy, roles: readonly string[]): Bundle[] {
  return roles.flatMap((key) => policy.roles.get(key) ?? []);
}

export function holderOf(bundles: readonly Bundle[]) {
  return { roles: bundles.map(({ _id }) => _id), grants: bundles.flatMap(({ grants }) => grants) };
}

/** A user's place among the hundred is fixed for each app, so raising the percentage only ever adds people. */
export function editionFor({ app, live, canary }: PolicyModule, subject: Subject): Edition {
  if (!app?.canary || !canary || app.canary.failedFor.includes(subject.username)) return live;
  const place = createHash('sha256').update(`${app._id} ${subject.username}`).digest().readUInt32BE() % 100;
  return place < app.canary.percent || app.canary.roles.some((role) => subject.roles.includes(role)) ? canary : live;
}

export function disabledFor(policy: Policy, subject: Subject): string[] {
  return [...policy.modules.values()].flatMap((module) =>
    [...editionFor(module, subject).tree.gone].map(({ code }) => code),
  );
}

function permissionsOf(editions: Edition[], bundles: Bundle[]): string[] {
  return editions.flatMap(({ tree }) => accessTo(tree, holderOf(bundles)).permissions);
}

/** Each code gets the widest scope among the roles that grant it. Codes that reach everyone's records are left out. */
function scopesOf(policy: Policy, editions: Edition[], bundles: Bundle[], department?: string): Identity['scopes'] {
  if (bundles.every(({ dataScope }) => dataScope === 'all')) return [];
  const own = department ? [department] : [];
  const reach = {
    own: [],
    department: own,
    departmentAndBelow: own.flatMap((key) => withDescendants(key, policy.departments.values())),
  };
  const settled = new Set<string>();
  return DATA_SCOPES.toReversed().flatMap((scope) => {
    const inScope = bundles.filter(({ dataScope }) => dataScope === scope);
    const codes = permissionsOf(editions, inScope).filter((code) => !settled.has(code));
    for (const code of codes) settled.add(code);
    const routes = inScope.flatMap((bundle) => bundle.routes).filter((route) => !settled.has(route));
    for (const route of routes) settled.add(route);
    return scope === 'all' || codes.length + routes.length === 0
      ? []
      : { codes: [...codes, ...routes], departments: reach[scope] };
  });
}

/** What these bundles give a subject: by default, the subject's own roles. */
export function workOutHoldings(
  policy: Policy,
  subject: Subject,
  bundles = bundlesOf(policy, subject.roles),
): Holdings {
  const editions = [...policy.modules.values()].map((module) => editionFor(module, subject));
  const holder = holderOf(bundles);
  const access = editions.map(({ tree, entry }) => ({ ...accessTo(tree, holder), entry }));
  return {
    resources: access.flatMap(({ resources }) => resources ?? []).sort((a, b) => (a.sort ?? 0) - (b.sort ?? 0)),
    apps: access.flatMap(({ resources, entry }) => (resources && entry) ?? []),
    permissions: access.flatMap(({ permissions }) => permissions),
    routes: [...new Set(bundles.flatMap(({ routes }) => routes))],
    scopes: scopesOf(policy, editions, bundles, subject.department),
  };
}

const caches = new WeakMap<Policy, LRUCache<string, Holdings>>();

/** People with the same roles, department and canaries share one answer, until the policy changes. */
export function holdingsOf(policy: Policy, subject: Subject): Holdings {
  const cache = caches.get(policy) ?? new LRUCache<string, Holdings>({ max: 500 });
  caches.set(policy, cache);
  const scoped = bundlesOf(policy, subject.roles).some(({ dataScope }) => dataScope !== 'all');
  const canaries = [...policy.canaryTrees.keys()].filter((name) => {
    const module = policy.modules.get(name);
    return module && editionFor(module, subject) === module.canary;
  });
  const key = JSON.stringify([subject.roles.toSorted(), scoped && subject.department, canaries]);
  const holdings = cache.get(key) ?? workOutHoldings(policy, subject);
  cache.set(key, holdings);
  return holdings;
}
