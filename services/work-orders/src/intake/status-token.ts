import { createHmac, randomBytes, timingSafeEqual } from 'node:crypto';
import { collection } from '../records/collection.ts';

const secrets = collection<{ _id: string; value: string }>('secrets');

const SIGNATURE_LENGTH = 32;

let known: string | undefined;

/** Made once, by whichever instance needs it first. */
async function signingKey(): Promise<string> {
  const fresh = randomBytes(32).toString('hex');
  known ??=
    (await secrets().findOneAndUpdate({ _id: 'links' }, { $setOnInsert: { value: fresh } }, { upsert: true }))?.value ??
    fresh;
  return known;
}

/** Always the same for one text, and not to be guessed. */
export async function signatureOf(text: string): Promise<string> {
  return createHmac('sha256', await signingKey())
    .update(text)
    .digest('hex')
    .slice(0, SIGNATURE_LENGTH);
}

/** Whoever holds it may follow the order's progress. */
export async function statusToken(order: string): Promise<string> {
  return order + (await signatureOf(`status:${order}`));
}

export async function orderOfToken(token: string): Promise<string | undefined> {
  const order = token.slice(0, -SIGNATURE_LENGTH);
  const [given, right] = [Buffer.from(token), Buffer.from(await statusToken(order))];
  return given.length === right.length && timingSafeEqual(given, right) ? order : undefined;
}
