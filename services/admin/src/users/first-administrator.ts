import { ADMIN_ROLE } from '../roles/model.ts';
import { newUser, users } from './model.ts';
import { hashPassword } from './passwords.ts';

/** Creates `admin` in an empty database. Later starts leave the password alone. */
export async function ensureFirstAdministrator(password: string | undefined): Promise<void> {
  if (await users.model.exists({})) return;
  if (!password) throw new Error('ORRERY_ADMIN_PASSWORD: is not set, and the first start needs it for the user admin');
  const passwordHash = await hashPassword(password);
  await users.ensure(
    newUser('admin', { name: 'Administrator', roles: [ADMIN_ROLE], passwordHash, passwordSetAt: new Date() }),
  );
}
