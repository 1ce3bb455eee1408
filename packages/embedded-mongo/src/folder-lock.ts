import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { realpath, rm } from 'node:fs/promises';
import { connect, createServer, type Server } from 'node:net';
import { tmpdir } from 'node:os';
import path from 'node:path';

export interface FolderLock {
  release(): Promise<void>;
}

/**
 * Claims a folder for this process, or answers undefined if another holds it. The lock is a listening socket, which the
 * system closes however its holder ends: there is no stale lock to clean up, and no process id to be reused.
 */
export async function lockFolder(folder: string): Promise<FolderLock | undefined> {
  const digest = createHash('sha256').update(await realpath(folder));
  const server = await claim(`orrery-${digest.digest('hex').slice(0, 24)}`);
  return server && { release: async () => void (await once(server.close(), 'close')) };
}

async function claim(name: string): Promise<Server | undefined> {
  if (process.platform === 'linux') return listen(`\0${name}`);
  if (process.platform === 'win32') return listen(`\\\\.\\pipe\\${name}`);

  // Elsewhere a socket is a file that outlives its listener.
  const file = path.join(tmpdir(), name);
  const server = await listen(file);
  if (server || (await answers(file))) return server;
  await rm(file, { force: true });
  return listen(file);
}

async function listen(address: string): Promise<Server | undefined> {
  const server = createServer((socket) => socket.destroy()).listen(address);
  try {
    await once(server, 'listening');
    return server.unref();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EADDRINUSE') return undefined;
    throw error;
  }
}

function answers(file: string): Promise<boolean> {
  const socket = connect(file);
  return once(socket, 'connect')
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}
