import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Resource } from '@orrery/access';
import { codeConstants, readResourceFile } from '@orrery/access/formats';

export const resourceFileIn = (root: string) => path.join(root, 'resources.json');

export function readResources(root: string): Resource {
  try {
    return readResourceFile(readFileSync(resourceFileIn(root)));
  } catch (cause) {
    throw new Error(`${resourceFileIn(root)}: ${(cause as Error).message}`, { cause });
  }
}

/** Writes an app's codes as typed constants for its service. An unchanged file is left alone, for watchers' sake. */
export function writeCodes(root: string): void {
  const file = path.join(root, 'service/generated/codes.ts');
  const source = codeConstants(readResources(root));
  if (existsSync(file) && readFileSync(file, 'utf8') === source) return;
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, source);
}
