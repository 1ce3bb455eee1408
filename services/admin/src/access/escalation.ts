import {
  codeOfGrant,
  createMatcher,
  EVERYTHING,
  grantedNodes,
  isPage,
  moduleOf,
  type IndexedTree,
  type ResourceNode,
} from '@orrery/access';
import { forbidden, say } from '@orrery/service-kit';
import { DATA_SCOPES, type Bundle } from '../roles/model.ts';
import { rolesAt } from '../users/memberships.ts';
import type { Caller } from './caller.ts';
import { bundlesOf, holderOf } from './holdings.ts';
import type { Policy } from './policy.ts';
import { knownRoute } from './route-catalogue.ts';

function atLeastAsWide(held: readonly Bundle[], { dataScope }: Bundle): Bundle[] {
  return held.filter((bundle) => DATA_SCOPES.indexOf(bundle.dataScope) >= DATA_SCOPES.indexOf(dataScope));
}

/** The first thing that `given` confers and `held` does not. Disabled nodes count, since they can come back. */
function firstLacking(policy: Policy, held: readonly Bundle[], given: Bundle): string | undefined {
  const holder = holderOf(atLeastAsWide(held, given));
  if (holder.grants.some(({ module }) => module === EVERYTHING.module)) return undefined;

  // A wildcard also covers whatever is added later, so only a wildcard can give one.
  const wildcards = holder.grants
    .filter(({ below }) => below)
    .flatMap((grant) => codeOfGrant(grant, policy.trees) ?? []);
  const covers = createMatcher(wildcards);
  for (const grant of given.grants.filter(({ below }) => below)) {
    const code = codeOfGrant(grant, policy.trees) ?? codeOfGrant(grant, policy.canaryTrees);
    if (code !== undefined && (code === '*' || !covers(code.slice(0, -2)))) return code;
  }
  for (const tree of [...policy.trees.values(), ...policy.canaryTrees.values()]) {
    const own = grantedNodes(tree, holder);
    const missing = [...grantedNodes(tree, holderOf([given]))].find((node) => !own.has(node) && confers(node));
    if (missing) return missing.code;
  }
  const routes = new Set(atLeastAsWide(held, given).flatMap((bundle) => bundle.routes));
  const holds = (code: string) => {
    const tree = policy.trees.get(moduleOf(code));
    return !!tree?.byCode.get(code)?.some((node) => grantedNodes(tree, holder).has(node));
  };
  return given.routes.find((route) => !routes.has(route) && !knownRoute(route)?.permission.some(holds));
}

/** A module or a plain folder opens nothing by itself. */
function confers(node: ResourceNode): boolean {
  return node.type === 'BT' || (node.type === 'MN' && (node.permission !== undefined || isPage(node)));
}

/** A role that expires cannot be passed on beyond its date. An API token is held to its own grants as well. */
function limitsOf(policy: Policy, { user, tokenBundle }: Caller, until = Infinity): Bundle[][] {
  return [bundlesOf(policy, user ? rolesAt(policy, user, until) : []), ...(tokenBundle ? [[tokenBundle]] : [])];
}

export function lackingFor(
  policy: Policy,
  caller: Caller,
  given: readonly Bundle[],
  until?: number,
): string | undefined {
  for (const held of limitsOf(policy, caller, until)) {
    for (const bundle of given) {
      const lacking = firstLacking(policy, held, bundle);
      if (lacking !== undefined) return lacking;
    }
  }
  return undefined;
}

/** Nobody gives, or takes away, more than they hold. */
export function refuseBeyondOwn(policy: Policy, caller: Caller, given: readonly Bundle[], until?: number): void {
  const code = lackingFor(policy, caller, given, until);
  if (code === undefined) return;
  throw forbidden(
    say(
      `You cannot give or take ${code}: you do not hold it, or not that widely or that long.`,
      `你未持有 ${code}（或范围、期限不足），不能授予或收回。`,
    ),
  );
}

/** Whoever can reset a password or change an account can become its owner. */
export function refuseIfStronger(policy: Policy, caller: Caller, user: { _id: string; roles: string[] }): void {
  if (caller.sessionId && caller.username === user._id) return;
  const code = lackingFor(policy, caller, bundlesOf(policy, user.roles));
  if (code === undefined) return;
  throw forbidden(say(`${user._id} holds ${code}, which you do not.`, `${user._id} 持有你没有的权限 ${code}。`));
}

/** A data scope is measured from one's own department, so changing what lies there would widen it. */
export function refuseWiderReach({ scopes }: Caller, widens: (departments: string[]) => boolean): void {
  if (!scopes.some(({ departments }) => widens(departments))) return;
  throw forbidden(say('That would widen your own data scope.', '此更改会扩大你自己的数据范围。'));
}

/** An edit of a tree may not hand any role a declared node that the editor does not hold. */
export function refuseGains(policy: Policy, caller: Caller, before: IndexedTree, after: IndexedTree): void {
  const limits = limitsOf(policy, caller);
  if (limits.every((held) => held.some(({ grants }) => grants.some(({ module }) => module === EVERYTHING.module))))
    return;

  const nobody: Bundle = { _id: '*', grants: [], routes: [], dataScope: 'all' };
  const named = [...after.byRole.keys()].map((_id) => policy.roles.get(_id) ?? { ...nobody, _id });
  for (const role of new Set<Bundle>([nobody, ...policy.roles.values(), ...named])) {
    const had = new Set([...grantedNodes(before, holderOf([role]))].map(({ id }) => id));
    for (const node of grantedNodes(after, holderOf([role]))) {
      const earlier = before.byId.get(node.id);
      if (!earlier || had.has(node.id) || !node.declared || !confers(node)) continue;
      if (limits.every((held) => grantedNodes(before, holderOf(atLeastAsWide(held, role))).has(earlier))) continue;
      throw forbidden(
        say(
          `This would give ${node.code} to others, and you do not hold it.`,
          `此更改会把你未持有的 ${node.code} 授予他人。`,
        ),
      );
    }
  }
}
