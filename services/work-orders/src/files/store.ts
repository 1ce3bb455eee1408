import { pipeline } from 'node:stream/promises';
import { database, Problem, say } from '@orrery/service-kit';
import type { FileRef } from '@orrery/workflow';
import mongoose from 'mongoose';
import { collection } from '../records/collection.ts';

const { GridFSBucket, ObjectId } = mongoose.mongo;

export interface StoredFile {
  _id: mongoose.mongo.ObjectId;
  filename: string;
  length: number;
  uploadDate: Date;
  /** `orders` are those that may hold the file; whether one does, and for whom, is for that order to say. */
  metadata: { owner: string; type: string; orders: string[]; unused?: true };
}

const files = collection<StoredFile>('files.files', [[{ 'metadata.unused': 1, uploadDate: 1 }, { sparse: true }]]);

export const bucket = () => new GridFSBucket(database(), { bucketName: 'files' });

/** Long enough for a form that is kept as a draft. */
const UNUSED_KEPT_MS = 30 * 86_400_000;

const SIGNATURES: [type: string, start: RegExp][] = [
  ['image/png', /^89504e470d0a1a0a/],
  ['image/jpeg', /^ffd8ff/],
  ['image/gif', /^474946383[79]61/],
  ['image/webp', /^52494646.{8}57454250/],
  ['application/pdf', /^255044462d/],
];

const idsOf = (ids: string[]) => ids.filter((id) => /^[0-9a-f]{24}$/.test(id)).map((id) => new ObjectId(id));

function cleanName(name: string): string {
  const last = name.split(/[/\\]/).at(-1) ?? '';
  // Direction marks could make "gpj.exe" read as "exe.jpg".
  return [...last.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, '').trim()].slice(-200).join('') || 'file';
}

/** Stores an upload. Its type is read from its first bytes, never taken from the sender. */
export async function saveFile(
  owner: string,
  name: string,
  bytes: AsyncIterable<Uint8Array> | Uint8Array[],
  limitMb: number,
): Promise<FileRef> {
  const metadata: StoredFile['metadata'] = { owner, type: 'application/octet-stream', orders: [], unused: true };
  const upload = bucket().openUploadStream(cleanName(name), { metadata });
  let size = 0;
  let start = '';

  async function* checked() {
    for await (const chunk of bytes) {
      if (size < 12) start += Buffer.from(chunk.subarray(0, 12)).toString('hex');
      size += chunk.length;
      if (size > limitMb * 1024 * 1024)
        throw new Problem(
          413,
          'too-large',
          say(`A file may be ${limitMb} MB at most.`, `文件不能超过 ${limitMb} MB。`),
        );
      yield chunk;
    }
    metadata.type = SIGNATURES.find(([, signature]) => signature.test(start))?.[0] ?? metadata.type;
  }

  try {
    await pipeline(checked, upload);
  } catch (error) {
    await upload.abort().catch(() => undefined);
    throw error;
  }
  return { id: upload.id.toHexString(), name: upload.filename, size, type: metadata.type };
}

export async function findFile(id: string): Promise<StoredFile | undefined> {
  return (await files().findOne({ _id: { $in: idsOf([id]) } })) ?? undefined;
}

/** Those of these files that this person uploaded. */
export async function uploadsOf(owner: string, ids: string[]): Promise<FileRef[]> {
  if (ids.length === 0) return [];
  const found = await files()
    .find({ _id: { $in: idsOf(ids) }, 'metadata.owner': owner })
    .toArray();
  return found.map(({ _id, filename, length, metadata }) => ({
    id: _id.toHexString(),
    name: filename,
    size: length,
    type: metadata.type,
  }));
}

/** Done before the order is written, so that no order can hold a file that is about to be swept away. */
export async function attachFiles(order: string, ids: string[]): Promise<void> {
  if (ids.length === 0) return;
  const change = { $addToSet: { 'metadata.orders': order }, $unset: { 'metadata.unused': true as const } };
  await files().updateMany({ _id: { $in: idsOf(ids) } }, change);
}

export async function sweepUnusedFiles(): Promise<void> {
  const old = { 'metadata.unused': true, uploadDate: { $lt: new Date(Date.now() - UNUSED_KEPT_MS) } };
  for (let file; (file = await files().findOneAndDelete(old));)
    await database().collection('files.chunks').deleteMany({ files_id: file._id });
}
