import { invalid, say } from '@orrery/service-kit';
import type { Caller } from '../access/caller.ts';
import { refuseBeyondOwn } from '../access/escalation.ts';
import { bundlesOf } from '../access/holdings.ts';
import type { Policy } from '../access/policy.ts';
import { heldUntil, type Memberships } from './memberships.ts';

export const NO_ROLES: Memberships = { roles: [], roleExpiries: [] };

/** Refuses a change of someone's roles unless the caller holds all that it gives or takes, and for as long. */
export function checkRoleChange(policy: Policy, caller: Caller, before: Memberships, after: Memberships): void {
  const end = (user: Memberships, key: string) => (user.roles.includes(key) ? heldUntil(policy, user, key) : -Infinity);
  for (const key of new Set([...before.roles, ...after.roles])) {
    const isNew = !before.roles.includes(key);
    if (isNew && !policy.roles.has(key))
      throw invalid('roles', say(`There is no role "${key}".`, `角色“${key}”不存在。`));
    const [was, is] = [end(before, key), end(after, key)];
    if (was === is) continue;
    if (after.roles.includes(key) && is < Date.now()) {
      throw invalid('roles', say(`The date for "${key}" has passed.`, `角色“${key}”的有效期已过。`));
    }
    refuseBeyondOwn(policy, caller, bundlesOf(policy, [key]), Math.max(was, is));
  }
}
