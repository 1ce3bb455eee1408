import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import { Station } from './model.ts';

// A password is 192 random bits, so a slow hash would add nothing but a cost to each reconnection.
const hash = (password: string | Buffer) => createHash('sha256').update(password).digest();

export function newPassword(): { password: string; passwordHash: string } {
  const password = randomBytes(24).toString('hex');
  return { password, passwordHash: hash(password).toString('hex') };
}

/** Gives the stored hash if the password is the station's. */
export async function checkPassword(key: string, password: Buffer): Promise<string | undefined> {
  const stored = (await Station.findOne({ _id: key, deleted: false }, 'passwordHash').lean())?.passwordHash;
  return stored && timingSafeEqual(Buffer.from(stored, 'hex'), hash(password)) ? stored : undefined;
}
