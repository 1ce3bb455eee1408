import { isUtf8 } from 'node:buffer';
import { createHash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { repositoryRoot } from '@orrery/test-kit';

const LONGEST = 1500;

/** An input for a report: itself if it is short text, else the file in which it has been kept. */
export function shown(bytes) {
  if (bytes.length <= LONGEST && isUtf8(bytes) && !bytes.includes(0)) return bytes.toString();
  const file = path.join('test-results/fuzz', createHash('sha256').update(bytes).digest('hex').slice(0, 12));
  mkdirSync(path.join(repositoryRoot, path.dirname(file)), { recursive: true });
  writeFileSync(path.join(repositoryRoot, file), bytes);
  return `${bytes.length} bytes, kept in ${file}`;
}
