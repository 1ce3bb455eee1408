import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { MANIFEST_FILE, RELEASE_LIMITS, type TreeDifference } from '@orrery/access';
import { create } from 'tar';
import { PortalClient, PortalError } from '../portal/client.ts';
import type { PortalOptions } from '../portal/options.ts';
import { appPath, printPointers, type Pointers } from './pointers.ts';

interface PublishOptions extends PortalOptions {
  version?: string;
  canary?: number;
  canaryRoles?: string[];
  withdrawAfter?: number;
}

async function appIn(folder: string): Promise<string> {
  const file = path.join(folder, MANIFEST_FILE);
  const bytes = await readFile(file).catch(() => {
    throw new Error(`${file} is missing. Run "npm run build", and publish the folder that it writes.`);
  });
  try {
    const { name } = JSON.parse(new TextDecoder().decode(bytes)) as { name?: unknown };
    if (typeof name !== 'string' || name === '') throw new Error('it names no app');
    return name;
  } catch (cause) {
    throw new Error(`${file} is damaged: ${(cause as Error).message}`, { cause });
  }
}

/** Stops as soon as the archive is too large, rather than after packing a folder that was named by mistake. */
async function pack(folder: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  // Files that share an inode would become links, which a portal refuses.
  const linkCache = Object.assign(new Map<`${number}:${number}`, string>(), { get: () => undefined });
  for await (const chunk of create({ cwd: folder, gzip: true, portable: true, linkCache }, ['.'])) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > RELEASE_LIMITS.archiveBytes) {
      throw new Error(`${folder} is over ${RELEASE_LIMITS.archiveBytes / 1024 / 1024} MB when compressed.`);
    }
  }
  return Buffer.concat(chunks);
}

function printDifference({ added, removed, changed }: TreeDifference): void {
  console.log(`Resources: ${added.length} added, ${removed.length} removed, ${changed.length} changed.`);
  for (const code of added) console.log(`  + ${code}`);
  for (const code of removed) console.log(`  - ${code}`);
  for (const { code, fields } of changed) console.log(`  ~ ${code} (${fields.map(({ field }) => field).join(', ')})`);
}

export async function publish(folder: string, { url, token, ...options }: PublishOptions): Promise<void> {
  if (options.canaryRoles?.length === 0) throw new Error('--canary-roles names no role.');
  if (options.withdrawAfter && options.canary === undefined && !options.canaryRoles) {
    throw new Error('--withdraw-after needs --canary or --canary-roles.');
  }
  const app = await appIn(folder);
  const portal = new PortalClient({ url, token });
  // A portal refuses a bad token without reading the upload, and the reason would be lost with the connection.
  await portal.get(appPath(app)).catch((error: unknown) => {
    if (!(error instanceof PortalError && error.problem.status === 404)) throw error;
    throw new Error(`${error.message} Register it on ADMIN's Apps page first.`, { cause: error });
  });

  const query = new URLSearchParams(
    Object.entries(options).map(([name, value]): [string, string] => [name, String(value)]),
  );
  const published = await portal.post<Pointers & { version: string; resources: TreeDifference }>(
    `${appPath(app)}/releases?${query}`,
    await pack(folder),
    { 'content-type': 'application/gzip' },
  );
  console.log(`Published ${app} ${published.version}.`);
  printDifference(published.resources);
  printPointers(app, published);
}
