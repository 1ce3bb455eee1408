import { createReadStream } from 'node:fs';
import { open, rename, rm } from 'node:fs/promises';
import { pipeline as pipe } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';
import { mongo } from 'mongoose';

// A backup is one gzip stream: this line, then entries. An entry is one byte for its kind, then a BSON document.
const MAGIC = 'orrery backup ';
const FORMAT = 1;
const HEADER = Buffer.from(`${MAGIC}${FORMAT}\n`);
const [DESCRIPTION, DOCUMENT] = [0, 1];
const LARGEST_DOCUMENT = 17 * 1024 * 1024;

export interface CollectionEntry {
  kind: 'collection';
  /** The database's name without the portal's prefix. */
  service: string;
  name: string;
  options: mongo.Document;
  indexes: mongo.IndexDescription[];
}

export type Entry =
  | CollectionEntry
  /** Of the collection before it, exactly as MongoDB gave it. */
  | { kind: 'document'; bytes: Uint8Array }
  /** A small file of the data folder. */
  | { kind: 'file'; name: string; text: string }
  | { kind: 'end' };

/** Only its owner may read the file, and it gets its name only once it is whole. */
export async function writeArchive(file: string, entries: AsyncIterable<Entry>): Promise<void> {
  async function* bytes() {
    yield HEADER;
    for await (const entry of entries) yield encode(entry);
    yield encode({ kind: 'end' });
  }

  const draft = `${file}.${process.pid}.part`;
  const handle = await open(draft, 'wx', 0o600).catch((error: NodeJS.ErrnoException) => {
    throw new Error(`${file} cannot be written: ${error.code === 'ENOENT' ? 'no such folder' : error.code}.`);
  });
  try {
    await pipeline(inBlocks(bytes()), createGzip(), async (packed) => {
      for await (const chunk of packed) await handle.appendFile(chunk as Buffer);
    });
    await handle.sync();
    await rename(draft, file);
  } finally {
    await handle.close();
    await rm(draft, { force: true });
  }
}

function encode(entry: Entry): Buffer {
  if (entry.kind === 'document') return Buffer.concat([Buffer.of(DOCUMENT), entry.bytes]);
  return Buffer.concat([Buffer.of(DESCRIPTION), mongo.BSON.serialize(entry)]);
}

/** Each write to gzip is a trip to another thread, too dear for one small document. */
async function* inBlocks(pieces: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let held: Buffer[] = [];
  let size = 0;
  for await (const piece of pieces) {
    held.push(piece);
    size += piece.length;
    if (size < 256 * 1024) continue;
    yield Buffer.concat(held);
    [held, size] = [[], 0];
  }
  yield Buffer.concat(held);
}

/** Throws, at the latest after the last entry, unless the file is a whole and undamaged backup. */
export async function* readArchive(file: string): AsyncGenerator<Entry> {
  const notABackup = () => new Error(`${file} is not an Orrery backup.`);
  const damaged = () => new Error(`${file} is damaged or cut short.`);
  let pending: Buffer = Buffer.alloc(0);
  let begun = false;
  let ended = false;

  try {
    for await (const chunk of pipe(createReadStream(file), createGunzip({ chunkSize: 1024 * 1024 }), () => undefined)) {
      pending = Buffer.concat([pending, chunk as Buffer]);
      if (!begun) {
        if (pending.toString('latin1', 0, MAGIC.length) !== MAGIC) throw notABackup();
        if (!pending.subarray(0, HEADER.length).equals(HEADER)) throw new Error(`${file} is from a newer Orrery.`);
        [pending, begun] = [pending.subarray(HEADER.length), true];
      }
      while (pending.length >= 5) {
        const size = pending.readUInt32LE(1);
        if (size < 5 || size > LARGEST_DOCUMENT) throw damaged();
        if (pending.length <= size) break;
        const bytes = pending.subarray(1, 1 + size);
        const entry =
          pending[0] === DOCUMENT ? { kind: 'document' as const, bytes } : (mongo.BSON.deserialize(bytes) as Entry);
        pending = pending.subarray(1 + size);
        ended = entry.kind === 'end';
        yield entry;
      }
    }
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code?.startsWith('Z_') || error instanceof mongo.BSON.BSONError) throw begun ? damaged() : notABackup();
    if (code)
      throw new Error(`${file} cannot be read: ${code === 'ENOENT' ? 'no such file' : code}.`, { cause: error });
    throw error;
  }
  if (!ended) throw begun ? damaged() : notABackup();
}
