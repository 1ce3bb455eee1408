import { promisify } from 'node:util';
import zlib from 'node:zlib';
import { RELEASE_LIMITS } from '@orrery/access';
import { Problem } from '@orrery/service-kit';
import { Parser, type ReadEntry } from 'tar';

/** A release's files, by their path inside it. */
export type ReleaseFiles = Map<string, Buffer>;

export function badRelease(detail: string): Problem {
  return new Problem(400, 'bad-release', detail);
}

const LONGEST_PATH = 300;

/** The most that tar spends on one file's headers and padding. */
const ENTRY_OVERHEAD = 4096;

function tooLarge(): Problem {
  const limit = `${RELEASE_LIMITS.files} files and ${RELEASE_LIMITS.unpackedBytes / 1024 / 1024} MB`;
  return new Problem(413, 'too-large', `A release holds ${limit} at most.`);
}

const damaged = (why: string) => badRelease(`The archive is not a whole .tar.gz: ${why}`);

/** tar's own inflating has no limit, so it is given only what is already plain. */
async function inflate(archive: Buffer): Promise<Buffer> {
  const maxOutputLength = RELEASE_LIMITS.unpackedBytes + RELEASE_LIMITS.files * ENTRY_OVERHEAD;
  const plain = await promisify(zlib.gunzip)(archive, { maxOutputLength }).catch((error: Error) => {
    throw error instanceof RangeError ? tooLarge() : damaged(error.message);
  });
  if (plain[0] === 0x1f && plain[1] === 0x8b) throw damaged('it is compressed twice');
  return plain;
}

function pathInside(written: string): string {
  if (written.length > LONGEST_PATH) throw badRelease(`A path is over ${LONGEST_PATH} characters long.`);
  const path = written.replace(/^(\.\/)+/, '');
  if (path.split('/').some((part) => part === '' || part === '.' || part === '..') || /[\\:\p{Cc}]/u.test(path)) {
    throw badRelease(`"${written}" leads outside the release's folder.`);
  }
  return path;
}

/** Unpacks a .tar.gz in memory. Nothing is written to disk, and only plain files are taken. */
export async function unpack(archive: Buffer): Promise<ReleaseFiles> {
  const plain = await inflate(archive);
  return new Promise((resolve, reject) => {
    const files: ReleaseFiles = new Map();
    let bytes = 0;
    let count = 0;
    const parser = new Parser({ strict: true, brotli: false, zstd: false });
    parser.on('entry', (entry: ReadEntry) => {
      try {
        bytes += entry.size;
        count += 1;
        if (bytes > RELEASE_LIMITS.unpackedBytes || count > RELEASE_LIMITS.files) throw tooLarge();
        if (entry.type === 'Directory') return void entry.resume();
        if (entry.type !== 'File') throw badRelease(`"${entry.path}" is not a plain file.`);
        const path = pathInside(entry.path);
        const chunks: Buffer[] = [];
        entry.on('data', (chunk) => chunks.push(chunk)).on('end', () => files.set(path, Buffer.concat(chunks)));
      } catch (error) {
        reject(error);
        parser.abort(error as Error);
      }
    });
    parser.on('error', (error: Error) => reject(damaged(error.message)));
    parser.on('end', () => resolve(files));
    parser.end(plain);
  });
}
