import { randomInt } from 'node:crypto';
import { databaseName } from '@orrery/service-kit';
import { connect, type Database } from '../database.ts';
import type { DataFolder } from './data-folder.ts';

/** ADMIN would take a shorter one for `admin`, and then refuse it for the demo's people. */
const SHORTEST_PASSWORD = 8;

/**
 * The database says whether this is a first start, since a restore or MONGODB_URI can bring a full one to a new folder.
 * The password is saved before ADMIN stores it, so that an interrupted first start cannot lock its owner out.
 */
export async function prepareFirstStart(folder: DataFolder, database: Database, demo: boolean): Promise<void> {
  if (await hasUsers(database)) return;
  const given = process.env.ORRERY_ADMIN_PASSWORD || undefined;
  if (given && given.length < SHORTEST_PASSWORD) {
    throw new Error(`ORRERY_ADMIN_PASSWORD must have at least ${SHORTEST_PASSWORD} characters.`);
  }
  const password = given ?? generatePassword();
  folder.state.firstStart = { password, loaded: [] };
  folder.state.demo = demo ? { password: given ? undefined : password } : undefined;
  await folder.save();
}

async function hasUsers(database: Database): Promise<boolean> {
  const client = await connect(database);
  try {
    return (await client.db(databaseName('admin', database)).collection('users').findOne()) !== null;
  } finally {
    await client.close();
  }
}

/** Easy to read off a terminal and to type: no look-alike characters. */
function generatePassword(): string {
  const alphabet = 'abcdefghjkmnpqrstuvwxyz23456789';
  const group = () => Array.from({ length: 5 }, () => alphabet[randomInt(alphabet.length)]).join('');
  return [group(), group(), group(), group()].join('-');
}
