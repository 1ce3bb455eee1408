import { Problem } from '@orrery/service-kit';
import { Parser, type ReadEntry } from 'tar';

export const RELEASE_LIMITS = { archiveBytes: 50 * 1024 * 1024, unpackedBytes: 150 * 1024 * 1024, files: 5000 };

/** A release's files, by their path inside it. */
export type ReleaseFiles = Map<string, Buffer>;

export function badRelease(detail: string): Problem {
  return new Problem(400, 'bad-release', detail);
}

function pathInside(written: string): string {
  const path = written.replace(/^(\.\/)+/, '');
  if (path.split('/').some((part) => part === '' || part === '.' || part === '..') || /[\\:\p{Cc}]/u.test(path)) {
    throw badRelease(`"${written}" leads outside the release's folder.`);
  }
  return path;
}

/** Unpacks a .tar.gz in memory. Nothing is written to disk, and only plain files are taken. */
export function unpack(archive: Buffer): Promise<ReleaseFiles> {
  return new Promise((resolve, reject) => {
    const files: ReleaseFiles = new Map();
    let bytes = 0;
    let count = 0;
    const parser = new Parser({ strict: true });
    parser.on('entry', (entry: ReadEntry) => {
      try {
        bytes += entry.size;
        count += 1;
        if (bytes > RELEASE_LIMITS.unpackedBytes || count > RELEASE_LIMITS.files) {
          const limit = `${RELEASE_LIMITS.files} files and ${RELEASE_LIMITS.unpackedBytes / 1024 / 1024} MB`;
          throw new Problem(413, 'too-large', `A release holds ${limit} at most.`);
        }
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
    parser.on('error', (error: Error) => reject(badRelease(`The archive is not a whole .tar.gz: ${error.message}`)));
    parser.on('end', () => resolve(files));
    parser.end(archive);
  });
}
