import { createHash, randomBytes } from 'node:crypto';

/** The prefix says where to look a token up, and lets secret scanners recognise one. */
export const TOKEN_PREFIX = { session: 'ors_', api: 'ork_', deploy: 'ord_', service: 'orv_', app: 'ora_' } as const;

export function newToken(kind: keyof typeof TOKEN_PREFIX): string {
  return TOKEN_PREFIX[kind] + randomBytes(32).toString('base64url');
}

/** Tokens are random, so a plain hash is enough to make a stolen database useless. */
export function hashToken(token: string): string {
  return createHash('sha256').update(token).digest('hex');
}
