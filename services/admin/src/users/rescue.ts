import { randomBytes } from 'node:crypto';
import { ADMIN_ROLE } from '../roles/model.ts';
import { forgetFailures } from '../sessions/throttle.ts';
import { withRoles } from './memberships.ts';
import { endSignIns, users } from './model.ts';
import { hashPassword } from './passwords.ts';

/** Makes a user an active administrator with a new password and no second step. Only the server's operator can. */
export async function rescueAdministrator(username: string, given: string | undefined): Promise<string> {
  const password = given ?? randomBytes(15).toString('base64url');
  const passwordHash = await hashPassword(password);
  await users.change(username, { actor: 'system', action: 'rescue' }, (user) => ({
    ...withRoles({ ...user, roleExpiries: user.roleExpiries.filter(({ role }) => role !== ADMIN_ROLE) }, [
      ...user.roles,
      ADMIN_ROLE,
    ]),
    status: 'active',
    signInWith: 'password',
    outsideId: undefined,
    passwordHash,
    passwordSetAt: new Date(),
    mustChangePassword: undefined,
    twoStep: undefined,
    ...endSignIns(user),
  }));
  await forgetFailures();
  return password;
}
