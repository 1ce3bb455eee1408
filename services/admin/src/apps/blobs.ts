import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { promisify } from 'node:util';
import zlib from 'node:zlib';
import { database } from '@orrery/service-kit';
import { mongo } from 'mongoose';
import type { ReleaseFiles } from './archive.ts';
import type { Encoding, Release, StoredFile } from './model.ts';

const COMPRESSIBLE = /\.(m?js|css|json|html|svg|txt|map|wasm)$/;

/** The last two brotli levels take ten times as long for a few percent. */
const BROTLI = { params: { [zlib.constants.BROTLI_PARAM_QUALITY]: 9 } };

const gzip = promisify(zlib.gzip);
const brotli = promisify(zlib.brotliCompress);

export const releaseBucket = () => new mongo.GridFSBucket(database(), { bucketName: 'releaseFiles' });

async function encodingsOf(path: string, content: Buffer): Promise<[Encoding, Buffer][]> {
  if (content.length < 200 || !COMPRESSIBLE.test(path)) return [];
  const [gzipped, br] = await Promise.all([gzip(content, { level: 9 }), brotli(content, BROTLI)]);
  return [
    ['gzip', gzipped],
    ['br', br],
  ];
}

/** Stores all of a release's files, precompressed, as one GridFS file: it is there whole, or not at all. */
export async function storeBlob(name: string, release: ReleaseFiles): Promise<Pick<Release, 'blob' | 'files'>> {
  const files: StoredFile[] = [];
  async function* contents(): AsyncGenerator<Buffer> {
    let end = 0;
    for (const [path, content] of release) {
      const parts: StoredFile['parts'] = { identity: [end, (end += content.length)] };
      yield content;
      for (const [encoding, encoded] of await encodingsOf(path, content)) {
        parts[encoding] = [end, (end += encoded.length)];
        yield encoded;
      }
      files.push({ path, parts });
    }
  }
  const upload = releaseBucket().openUploadStream(name);
  await pipeline(Readable.from(contents()), upload);
  return { blob: upload.id, files };
}

export async function readPart(blob: mongo.ObjectId, [start, end]: [number, number]): Promise<Buffer> {
  return start === end ? Buffer.alloc(0) : buffer(releaseBucket().openDownloadStream(blob, { start, end }));
}
