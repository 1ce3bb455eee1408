import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { database } from '@orrery/service-kit';
import { mongo, type Types } from 'mongoose';

const bucket = () => new mongo.GridFSBucket(database(), { bucketName: 'models' });

export async function saveFile(name: string, bytes: Buffer): Promise<Types.ObjectId> {
  const upload = bucket().openUploadStream(name);
  await pipeline(Readable.from([bytes]), upload);
  return upload.id;
}

export function readFile(id: Types.ObjectId, range?: { start: number; end: number }): Promise<Buffer> {
  return buffer(bucket().openDownloadStream(id, range));
}

export function deleteFile(id: Types.ObjectId): Promise<void> {
  return bucket().delete(id);
}
