import { Problem } from '@orrery/service-kit';
import { currentPolicy } from '../access/policy.ts';
import { keySchema } from '../records/keys.ts';
import { changeUser } from '../users/last-administrator.ts';
import { withRoles } from '../users/memberships.ts';
import { fold, newUser, users, type User } from '../users/model.ts';
import { emailSchema } from '../users/schemas.ts';
import type { RoleMap } from './settings.ts';

/** Someone whom a provider has just vouched for. */
export interface OutsidePerson {
  method: 'oidc' | 'ldap';
  /** Unchanging and never reused, unlike the username. */
  id: string;
  username: string;
  name?: string;
  email?: string;
  groups: string[];
  roleMap: RoleMap;
}

/**
 * The account of an outside identity, made on first sight. A matching name is not enough to get an existing account:
 * an administrator must have set it to this provider, and nobody may have claimed it yet.
 */
export async function accountFor(person: OutsidePerson): Promise<User | 'name-taken' | 'disabled' | 'provider'> {
  const outsideId = `${person.method} ${person.id}`;
  const actor = `provider:${person.method}`;
  const groups = new Set(['*', ...person.groups.map(fold)]);
  const { roles } = await currentPolicy();
  const mapped = person.roleMap
    .filter(({ group, role }) => groups.has(fold(group)) && roles.has(role))
    .map(({ role }) => role);
  const name = person.name?.trim().slice(0, 100);
  const email = emailSchema.safeParse(person.email).data;
  const details = { ...(name && { name }), ...(email && { email }) };

  const bound = await users.model.findOne({ outsideId }).lean();
  const account = bound ?? (await users.model.findOne({ folded: fold(person.username) }).lean());
  if (!account) {
    if (!keySchema.safeParse(person.username).success) return 'provider';
    const fields = {
      name: person.username,
      ...details,
      signInWith: person.method,
      outsideId,
      roles: [...new Set(mapped)],
    };
    return users.insert(actor, newUser(person.username, fields));
  }
  if (!bound && (account.signInWith !== person.method || account.outsideId !== undefined || account.deleted))
    return 'name-taken';
  if (account.deleted || account.status !== 'active') return 'disabled';

  // The provider decides the roles that the map names. Those given by hand stay.
  const update = (withMappedRoles: boolean) =>
    changeUser(account._id, { actor, action: 'sync' }, (user) => {
      const kept = user.roles.filter((key) => mapped.includes(key) || !person.roleMap.some(({ role }) => role === key));
      return { ...details, outsideId, ...(withMappedRoles && withRoles(user, [...kept, ...mapped])) };
    });
  return update(true).catch((error: unknown) => {
    if (error instanceof Problem && error.code === 'last-administrator') return update(false);
    throw error;
  });
}
