import { rm } from 'node:fs/promises';
import path from 'node:path';
import { startMongo } from '@orrery/embedded-mongo';
import { scratchFolder } from './checkout.ts';

/** Starts one MongoDB for the whole run. Workers find it, and a folder for their files, in the environment. */
export default async function setUp(): Promise<(() => Promise<void>) | undefined> {
  if (process.env.ORRERY_TEST_MONGODB_URI) return undefined;

  const scratch = scratchFolder();
  const mongo = await startMongo(path.join(scratch, 'mongo'), { onProgress: console.log });
  process.env.ORRERY_TEST_SCRATCH = scratch;
  process.env.ORRERY_TEST_MONGODB_URI = mongo.uri;
  return async () => {
    await mongo.stop();
    await rm(scratch, { recursive: true, force: true });
  };
}
