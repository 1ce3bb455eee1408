import { LRUCache } from 'lru-cache';
import type { Identify, Identity } from './identity.ts';
import type { ServiceCall } from './service-client.ts';

/** Counted from when the question was sent. With ADMIN's own delay, a revocation holds everywhere within 2 s. */
const TRUSTED_MS = 1000;
const LONGEST_TOKEN = 1000;

/** Asks ADMIN who a token is. A stale answer is never used: if ADMIN cannot be asked, the caller gets a 503. */
export function identifyThroughAdmin(admin: ServiceCall): Identify {
  const asked = new LRUCache<string, Promise<Identity | undefined>>({ max: 10_000, ttl: TRUSTED_MS });

  return (token, { passive = false, fresh = false } = {}) => {
    if (token.length > LONGEST_TOKEN) return Promise.resolve(undefined);
    const key = passive ? `passive ${token}` : token;
    let answer = fresh ? undefined : asked.get(key);
    if (!answer) {
      answer = admin<{ identity?: Identity }>('POST', '/api/admin/identities', { body: { token, passive } }).then(
        ({ identity }) => identity,
      );
      asked.set(key, answer);
      answer.catch(() => asked.delete(key));
    }
    return answer;
  };
}
