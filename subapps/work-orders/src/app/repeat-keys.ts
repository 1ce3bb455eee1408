import { ApiError } from '@orrery/sdk';

/** `crypto.randomUUID` is missing where a portal is served without TLS. */
const randomKey = () => crypto.getRandomValues(new Uint32Array(4)).join('-');

export type SendOnce = <Answer>(
  body: unknown,
  send: (headers: Record<string, string>) => Promise<Answer>,
) => Promise<Answer>;

/** Sends the same body under the same `Idempotency-Key` until its fate is known, so a lost answer doubles nothing. */
export function repeatKeys(): SendOnce {
  let unanswered: { body: string; key: string } | undefined;
  return async (body, send) => {
    const text = JSON.stringify(body);
    if (unanswered?.body !== text) unanswered = { body: text, key: randomKey() };
    try {
      const answer = await send({ 'idempotency-key': unanswered.key });
      unanswered = undefined;
      return answer;
    } catch (error) {
      if (error instanceof ApiError && error.status >= 400 && error.status < 500) unanswered = undefined;
      throw error;
    }
  };
}
