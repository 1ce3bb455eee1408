import { existsSync } from 'node:fs';
import path from 'node:path';

/** Looks on PATH, and where Debian keeps servers, which is not on a plain user's PATH. */
export function findProgram(name: string): string | undefined {
  const folders = [...(process.env.PATH ?? '').split(path.delimiter), '/usr/sbin', '/usr/local/sbin'];
  return folders.map((folder) => path.join(folder, name)).find(existsSync);
}
