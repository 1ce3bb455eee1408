import type { AppEntry } from '@orrery/access';
import { me, refreshMe } from '../account/account.ts';
import { callAdmin } from '../account/admin-api.ts';

/** Tells ADMIN, which takes the user off a canary that failed. It settles once the user's apps are current again. */
export async function reportLoadError(app: AppEntry, page: string, message: string): Promise<void> {
  if (!me.value) return;
  try {
    await callAdmin('POST', `/apps/${app.name}/load-errors`, { version: app.version, page, message });
    await refreshMe();
  } catch {
    // The page shows its own error, and one about the report would add nothing.
  }
}
