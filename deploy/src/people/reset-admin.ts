import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { withStore } from '../backup/store.ts';
import { installation } from '../installation.ts';

/** ADMIN's own code makes the change, so that it is audited like any other. The portal may be running or not. */
export function resetAdministrator(username: string, { data }: { data?: string }): Promise<string> {
  return withStore(data, 'backup', async ({ uri }) => {
    const { stdout } = await promisify(execFile)(
      process.execPath,
      [installation.service('admin'), '--reset-admin', username],
      {
        env: { ...process.env, MONGODB_URI: uri },
      },
    ).catch((error: { stderr: string }) => {
      throw new Error(error.stderr.trim());
    });
    const password = process.env.ORRERY_ADMIN_PASSWORD ? 'in ORRERY_ADMIN_PASSWORD' : stdout.trim();
    return `${username} is an administrator, and can sign in with the password ${password}`;
  });
}
