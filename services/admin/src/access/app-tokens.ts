import { createHmac, randomBytes, timingSafeEqual } from 'node:crypto';
import { database } from '@orrery/service-kit';
import { TOKEN_PREFIX } from './tokens.ts';

const LIFE_MS = 5 * 60_000;

/** A WebSocket is opened once with its token and checked again for as long as it stays open. */
const SOCKET_LIFE_MS = 24 * 3_600_000;

let signingKey: string | undefined;

async function sign(payload: string): Promise<Buffer> {
  signingKey ??= await database()
    .collection<{ _id: string; key: string }>('secrets')
    .findOneAndUpdate(
      { _id: 'app-tokens' },
      { $setOnInsert: { key: randomBytes(32).toString('hex') } },
      { upsert: true, returnDocument: 'after' },
    )
    .then((secret) => secret?.key);
  if (!signingKey) throw new Error('The key for app tokens could not be stored.');
  return createHmac('sha256', signingKey).update(payload).digest();
}

/** A token that only one app's service can ask about. It points at the real one, so it ends when that does. */
export async function issueAppToken(app: string, reference: string): Promise<{ token: string; expiresAt: Date }> {
  const expiresAt = new Date(Date.now() + LIFE_MS);
  const payload = Buffer.from(JSON.stringify([app, reference, expiresAt.getTime()])).toString('base64url');
  return { token: `${TOKEN_PREFIX.app}${payload}.${(await sign(payload)).toString('base64url')}`, expiresAt };
}

/** The reference inside an app token, if it is genuine, current and meant for this app. */
export async function openAppToken(
  token: string,
  app: string | undefined,
  passive: boolean,
): Promise<string | undefined> {
  const [payload = '', signature = ''] = token.slice(TOKEN_PREFIX.app.length).split('.');
  const [given, expected] = [Buffer.from(signature, 'base64url'), await sign(payload)];
  if (given.length !== expected.length || !timingSafeEqual(given, expected)) return undefined;
  const [audience, reference, expiry] = JSON.parse(Buffer.from(payload, 'base64url').toString()) as [
    string,
    string,
    number,
  ];
  return audience === app && Date.now() < expiry + (passive ? SOCKET_LIFE_MS : 0) ? reference : undefined;
}
