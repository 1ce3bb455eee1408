import type { IdentifyOptions } from '@orrery/service-kit';
import DataLoader from 'dataloader';
import { apiTokens } from '../api-tokens/model.ts';
import { isCurrent, noteActivity, Sessions } from '../sessions/model.ts';
import { users, type User } from '../users/model.ts';
import type { Caller } from './caller.ts';
import { lackingFor } from './escalation.ts';
import { holdingsOf, workOutHoldings } from './holdings.ts';
import { currentPolicy, freshPolicy, type Policy } from './policy.ts';
import { programWith } from './programs.ts';
import { hashToken, TOKEN_PREFIX } from './tokens.ts';

/** Every open browser is checked on the same tick, so these look-ups become one query each. */
function batched<Doc extends { _id: string }>(find: (ids: string[]) => Promise<Doc[]>) {
  return new DataLoader<string, Doc | undefined>(
    async (ids) => {
      const found = new Map((await find([...ids])).map((doc) => [doc._id, doc]));
      return ids.map((id) => found.get(id));
    },
    { cache: false, maxBatchSize: 1000 },
  );
}

const sessionById = batched((ids) => Sessions.find({ _id: { $in: ids } }).lean());
const activeUser = batched((ids) => users.model.find({ _id: { $in: ids }, status: 'active', deleted: false }).lean());

function personIn(policy: Policy, user: User): Caller {
  const { _id: username, name, department, language } = user;
  const roles = user.roles.filter((key) => policy.roles.has(key));
  const { permissions, routes, scopes } = holdingsOf(policy, { username, roles, department });
  const stamp = `${policy.fingerprint}.${user.revision}`;
  return { kind: 'user', username, name, roles, department, language, permissions, routes, scopes, user, stamp };
}

async function bySession(policy: Policy, id: string, passive: boolean): Promise<Caller | undefined> {
  const session = await sessionById.load(id);
  const user = session && (await activeUser.load(session.username));
  if (!session || !user || !isCurrent(session, user)) return undefined;
  if (!passive) await noteActivity(session);
  return { ...personIn(policy, user), sessionId: id };
}

/** An API token holds what it was granted and its owner still holds. */
async function byApiToken(policy: Policy, hash: string): Promise<Caller | undefined> {
  const token = await apiTokens.model.findOne({ hash, deleted: false }).lean();
  const user = token && (await activeUser.load(token.owner));
  if (!token || !user || (token.expiresAt && token.expiresAt <= new Date())) return undefined;

  const owner = personIn(policy, user);
  const tokenBundle = { _id: '', grants: token.grants, routes: token.routes, dataScope: 'all' as const };
  const granted = new Set(workOutHoldings(policy, owner, [tokenBundle]).permissions);
  const permissions = owner.permissions.filter((code) => granted.has(code));
  const routes = lackingFor(policy, owner, [{ ...tokenBundle, grants: [] }]) === undefined ? token.routes : [];
  return { ...owner, apiToken: true, tokenBundle, permissions, routes };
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
