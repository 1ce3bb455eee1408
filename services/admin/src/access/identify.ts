import { can, gathered, scopeOf, type IdentifyOptions } from '@orrery/service-kit';
import { apiTokens } from '../api-tokens/model.ts';
import { isCurrent, noteActivity, Sessions } from '../sessions/model.ts';
import { rolesAt } from '../users/memberships.ts';
import { users, type User } from '../users/model.ts';
import type { Caller } from './caller.ts';
import { disabledFor, holdingsOf, workOutHoldings } from './holdings.ts';
import { currentPolicy, freshPolicy, type Policy } from './policy.ts';
import { programWith } from './programs.ts';
import { knownRoute, routeCatalogue } from './route-catalogue.ts';
import { hashToken, TOKEN_PREFIX } from './tokens.ts';

/** Every open browser is checked on the same tick, so these look-ups become one query each. */
function batched<Doc extends { _id: string }>(find: (ids: string[]) => Promise<Doc[]>) {
  return gathered(async (ids: readonly string[]) => {
    const found = new Map((await find([...ids])).map((doc) => [doc._id, doc]));
    return ids.map((id) => found.get(id));
  }, 1000);
}

const sessionById = batched((ids) => Sessions.find({ _id: { $in: ids } }).lean());
const activeUser = batched((ids) => users.model.find({ _id: { $in: ids }, status: 'active', deleted: false }).lean());

function personIn(policy: Policy, user: User): Caller {
  const { _id: username, name, department, language } = user;
  const roles = rolesAt(policy, user);
  const { permissions, routes, scopes } = holdingsOf(policy, { username, roles, department });
  const disabled = routes.length > 0 ? disabledFor(policy, { username, roles }) : undefined;
  const stamp = `${policy.fingerprint}.${user.revision}`;
  return {
    kind: 'user',
    username,
    name,
    roles,
    department,
    language,
    permissions,
    routes,
    disabled,
    scopes,
    user,
    stamp,
  };
}

/** The codes that a person holds now. Someone who is disabled, deleted or unknown holds none. */
export async function codesHeldBy(username: string): Promise<string[]> {
  const [policy, user] = await Promise.all([freshPolicy(), activeUser(username)]);
  return user ? personIn(policy, user).permissions : [];
}

async function bySession(policy: Policy, id: string, passive: boolean): Promise<Caller | undefined> {
  const session = await sessionById(id);
  const user = session && (await activeUser(session.username));
  if (!session || !user || !isCurrent(policy.settings, session, user)) return undefined;
  if (!passive) await noteActivity(policy.settings, session);
  return { ...personIn(policy, user), sessionId: id };
}

/** An API token holds what it was granted and its owner still holds. */
async function byApiToken(policy: Policy, hash: string): Promise<Caller | undefined> {
  const token = await apiTokens.model.findOne({ hash, deleted: false }).lean();
  const user = token && (await activeUser(token.owner));
  if (!token || !user || (token.expiresAt && token.expiresAt <= new Date())) return undefined;

  const owner = personIn(policy, user);
  const tokenBundle = { _id: '', grants: token.grants, routes: token.routes, dataScope: 'all' as const };
  const granted = new Set(workOutHoldings(policy, owner, [tokenBundle]).permissions);
  const permissions = owner.permissions.filter((code) => granted.has(code));
  if (token.routes.length > 0) await routeCatalogue();
  const waysInto = (route: string) => [
    ...owner.routes.filter((own) => own === route),
    ...(knownRoute(route)?.permission.filter((code) => can(owner, code)) ?? []),
  ];
  const routes = token.routes.filter((route) => waysInto(route).length > 0);
  // A single route reaches no further than it does for the owner.
  const limited = routes.filter((route) => waysInto(route).every((way) => !scopeOf(owner, way).all));
  const scopes = owner.scopes.map((scope) => ({
    ...scope,
    codes: [...scope.codes, ...limited.filter((route) => waysInto(route).some((way) => scope.codes.includes(way)))],
  }));
  return { ...owner, apiToken: true, tokenBundle, permissions, routes, disabled: disabledFor(policy, owner), scopes };
}

/** What identifies a token without being one: its prefix and its hash. */
export function referenceTo(token: string): string {
  return token.slice(0, TOKEN_PREFIX.session.length) + hashToken(token);
}

export async function identifyReference(reference: string, options: IdentifyOptions = {}): Promise<Caller | undefined> {
  const policy = await (options.fresh ? freshPolicy() : currentPolicy());
  const hash = reference.slice(TOKEN_PREFIX.session.length);
  if (reference.startsWith(TOKEN_PREFIX.session)) return bySession(policy, hash, options.passive ?? false);
  if (reference.startsWith(TOKEN_PREFIX.api)) return byApiToken(policy, hash);
  return programWith(policy, hash) ?? (options.fresh ? undefined : programWith(await freshPolicy(), hash));
}

export function identify(token: string, options?: IdentifyOptions): Promise<Caller | undefined> {
  return identifyReference(referenceTo(token), options);
}
