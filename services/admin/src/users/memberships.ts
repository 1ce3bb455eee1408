import { currentPolicy, type Policy } from '../access/policy.ts';
import { changeUser } from './last-administrator.ts';
import { users, type User } from './model.ts';

export type Memberships = Pick<User, 'roles' | 'roleExpiries'>;

/** When a user stops holding a role, in milliseconds: the earlier of the role's own date and theirs. */
export function heldUntil(policy: Policy, { roleExpiries }: Memberships, key: string): number {
  const role = policy.roles.get(key);
  if (!role) return -Infinity;
  const own = roleExpiries.find((expiry) => expiry.role === key)?.until;
  return Math.min(role.expiresAt?.getTime() ?? Infinity, own?.getTime() ?? Infinity);
}

/** The roles that a user still holds at a moment. */
export function rolesAt(policy: Policy, user: Memberships, moment = Date.now()): string[] {
  return user.roles.filter((key) => heldUntil(policy, user, key) >= moment);
}

/** These roles, each with the date that the user already has for it. */
export function withRoles({ roleExpiries }: Memberships, roles: string[]): Memberships {
  return { roles: [...new Set(roles)], roleExpiries: roleExpiries.filter(({ role }) => roles.includes(role)) };
}

/** Access ends on the instant without this. It tidies the record, tells the other services and leaves an audit entry. */
export async function dropExpiredRoles(): Promise<void> {
  const policy = await currentPolicy();
  const now = new Date();
  const expired = [...policy.roles.values()]
    .filter(({ expiresAt }) => expiresAt && expiresAt < now)
    .map(({ _id }) => _id);
  const due = { deleted: false, $or: [{ 'roleExpiries.until': { $lt: now } }, { roles: { $in: expired } }] };
  for (const { _id } of await users.collection.find(due, { projection: { _id: 1 }, limit: 500 }).toArray()) {
    await changeUser(_id, { actor: 'system', action: 'expire-roles' }, (user) =>
      withRoles(
        user,
        user.roles.filter((key) => !policy.roles.has(key) || heldUntil(policy, user, key) >= now.getTime()),
      ),
    );
  }
}
