import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { writeWhole } from './write-whole.ts';

/** What a folder remembers of its server. */
export interface ServerRecord {
  /** The MongoDB version that wrote the data. */
  version: string;
  password: string;
  /** Where it last listened. */
  port: number;
}

export const USERNAME = 'orrery';

const fileIn = (folder: string) => path.join(folder, 'server.json');

export async function readRecord(folder: string): Promise<ServerRecord | undefined> {
  try {
    return JSON.parse(await readFile(fileIn(folder), 'utf8')) as ServerRecord;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw new Error(`${fileIn(folder)} cannot be read: ${(error as Error).message}`, { cause: error });
  }
}

export function writeRecord(folder: string, record: ServerRecord): Promise<void> {
  return writeWhole(fileIn(folder), JSON.stringify(record, null, 2));
}

export function uriOf({ password, port }: ServerRecord): string {
  return `mongodb://${USERNAME}:${password}@127.0.0.1:${port}/?authSource=admin`;
}
