import { setTimeout as sleep } from 'node:timers/promises';

/** Asks again and again until the answer is truthy, and returns it. A throw counts as "not yet". */
export async function until<T>(what: string, ask: () => T | Promise<T>, limitMs = 60_000) {
  const deadline = Date.now() + limitMs;
  let cause: unknown;
  do {
    try {
      const answer = await ask();
      if (answer) return answer;
    } catch (error) {
      cause = error;
    }
    await sleep(50);
  } while (Date.now() < deadline);
  throw new Error(`Gave up waiting for ${what}.`, { cause });
}
