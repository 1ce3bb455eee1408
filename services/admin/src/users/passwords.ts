import { randomUUID } from 'node:crypto';
import { hash, verify } from '@node-rs/argon2';
import { z } from 'zod';

/** The password policy has the other rules. */
export const passwordSchema = z.string().max(200);

/** Argon2id, the library's default, with 19 MiB and two passes. A hash names its own costs, so these can rise. */
export function hashPassword(password: string): Promise<string> {
  return hash(password.normalize('NFKC'), { memoryCost: 19_456, timeCost: 2, parallelism: 1 });
}

let decoy: Promise<string> | undefined;

/** Takes as long with no hash as with one, so that timing does not reveal which accounts exist. */
export async function passwordMatches(passwordHash: string | undefined, password: string): Promise<boolean> {
  const decoyHash = await (decoy ??= hashPassword(randomUUID()));
  return (await verify(passwordHash ?? decoyHash, password.normalize('NFKC'))) && passwordHash !== undefined;
}
