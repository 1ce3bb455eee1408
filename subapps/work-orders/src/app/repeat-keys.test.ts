import { ApiError } from '@orrery/sdk';
import { expect, test } from 'vitest';
import { repeatKeys } from './repeat-keys.ts';

/** The key of each attempt, given as its body and the status that it meets. */
async function keysOf(...attempts) {
  const sendOnce = repeatKeys();
  const keys = [];
  for (const [body, status] of attempts) {
    await sendOnce(body, async (headers) => {
      keys.push(headers['idempotency-key']);
      if (status !== 200) throw new ApiError({ status, code: 'any', detail: '' });
    }).catch(() => {});
  }
  return keys;
}

test('a call whose answer was lost is repeated under the same key', async () => {
  expect(new Set(await keysOf(['a', 0], ['a', 502], ['a', 200])).size).toBe(1);
});

test('an answer, a refusal or another body each lead to a new key', async () => {
  expect(new Set(await keysOf(['a', 200], ['a', 409], ['a', 0], ['b', 200])).size).toBe(4);
});
