import { mkdir, readFile } from 'node:fs/promises';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { lockFolder, writeWhole } from '@orrery/embedded-mongo';
import { z } from 'zod';

const stateSchema = z.looseObject({
  mqttPort: z.number().optional(),
  /** Present if the demo company lives here. Its generated password is kept, to be shown on each start. */
  demo: z.object({ password: z.string().optional() }).optional(),
  /** Present until the first start has finished and has shown the password. */
  firstStart: z.object({ password: z.string(), loaded: z.array(z.string()) }).optional(),
});

export interface DataFolder {
  path: string;
  state: z.infer<typeof stateSchema>;
  save(): Promise<void>;
}

/** A portal whose `npm start` was killed a moment ago is still closing. */
const LOCK_TRIES = 15;

export const mongoFolderIn = (dataFolder: string) => path.resolve(dataFolder, 'mongo');

/** Creates the folder if need be, and holds it until this process ends. */
export async function openDataFolder(given: string): Promise<DataFolder> {
  const folder = path.resolve(given);
  await mkdir(folder, { recursive: true, mode: 0o700 }).catch((error: NodeJS.ErrnoException) => {
    const cause = error.code === 'EEXIST' || error.code === 'ENOTDIR' ? 'a file is in the way' : error.code;
    throw new Error(`${folder} cannot be the data folder: ${cause}.`);
  });
  for (let tries = 1; !(await lockFolder(folder)); tries++) {
    if (tries === LOCK_TRIES) {
      throw new Error(`The data folder ${folder} is in use by another Orrery. Stop it, or choose another with --data.`);
    }
    await sleep(100);
  }

  const file = path.join(folder, 'portal.json');
  const state = await readState(file);
  return { path: folder, state, save: () => writeWhole(file, JSON.stringify(state, null, 2)) };
}

async function readState(file: string): Promise<DataFolder['state']> {
  try {
    return stateSchema.parse(JSON.parse(await readFile(file, 'utf8')));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT') return {};
    const advice = code ?? 'it is damaged. It holds none of your data, so you can delete it';
    throw new Error(`${file} cannot be read: ${advice}.`, { cause: error });
  }
}
