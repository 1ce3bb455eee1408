import { LRUCache } from 'lru-cache';
import { gathered } from './gathered.ts';
import type { Identify, Identity } from './identity.ts';
import type { ServiceCall } from './service-client.ts';

/** Counted from when the question was sent. With ADMIN's own delay, a revocation holds everywhere within 2 s. */
const TRUSTED_MS = 1000;
const LONGEST_TOKEN = 1000;

/** In one call to ADMIN. */
export const MOST_QUESTIONS = 100;

/** Asks ADMIN who a token is. A stale answer is never used: if ADMIN cannot be asked, the caller gets a 503. */
export function identifyThroughAdmin(admin: ServiceCall): Identify {
  const asked = new LRUCache<string, Promise<Identity | undefined>>({ max: 10_000, ttl: TRUSTED_MS });
  const ask = gathered(async (questions: readonly { token: string; passive: boolean }[]) => {
    const { answers } = await admin<{ answers: { identity?: Identity }[] }>('POST', '/api/admin/identity-batches', {
      body: { questions },
    });
    return answers.map(({ identity }) => identity);
  }, MOST_QUESTIONS);

  return (token, { passive = false, fresh = false } = {}) => {
    if (token.length > LONGEST_TOKEN) return Promise.resolve(undefined);
    const key = passive ? `passive ${token}` : token;
    let answer = fresh ? undefined : asked.get(key);
    if (!answer) {
      answer = ask({ token, passive });
      asked.set(key, answer);
      answer.catch(() => asked.delete(key));
    }
    return answer;
  };
}
