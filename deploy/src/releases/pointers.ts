import { PortalClient } from '../portal/client.ts';
import type { PortalOptions } from '../portal/options.ts';

export interface Pointers {
  live?: string;
  canary?: { version: string; percent: number; roles: string[]; withdrawAfter: number; failedFor: string[] };
}

export const appPath = (app: string) => `/api/admin/apps/${encodeURIComponent(app)}`;

export function printPointers(app: string, { live, canary }: Pointers): void {
  console.log(live ? `${app} ${live} is live.` : `${app} has no live release.`);
  if (!canary) return;
  const { version, percent, roles, withdrawAfter, failedFor } = canary;
  const audience = [percent > 0 ? `${percent}% of users` : [], ...roles.map((role) => `the role ${role}`)].flat();
  console.log(`${app} ${version} is the canary, for ${audience.join(' and ') || 'nobody yet'}.`);
  if (failedFor.length > 0)
    console.log(`It has failed for ${failedFor.length} of the ${withdrawAfter} users that would withdraw it.`);
}

interface CanaryOptions extends PortalOptions {
  version?: string;
  percent?: number;
  roles?: string[];
  withdrawAfter?: number;
}

export async function changeCanary(app: string, { url, token, ...canary }: CanaryOptions): Promise<void> {
  printPointers(app, await new PortalClient({ url, token }).put<Pointers>(`${appPath(app)}/canary`, canary));
}

export async function promote(
  app: string,
  { version, ...portal }: PortalOptions & { version?: string },
): Promise<void> {
  printPointers(app, await new PortalClient(portal).post<Pointers>(`${appPath(app)}/promote`, { version }));
}

export async function rollBack(app: string, portal: PortalOptions): Promise<void> {
  printPointers(app, await new PortalClient(portal).post<Pointers>(`${appPath(app)}/rollback`, {}));
}
