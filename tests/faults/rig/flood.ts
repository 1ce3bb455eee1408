import { randomUUID } from 'node:crypto';
import { Agent, request } from 'node:http';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Api } from '@orrery/test-kit';
import { onTestFinished } from 'vitest';
import { ORDERS, submission, succeeded, type Exchange } from './clients.ts';
import { range } from './round.ts';

const MOST_REQUESTS = 100_000;
const MOST_CONNECTIONS = 1500;

export interface Offer extends Exchange {
  key: string;
  retryAfter?: string;
  /** The order, or the refusal. */
  body: string;
}

/** Submits orders as fast as it is told to, each once, with the callers' tokens in turn. It costs less than `fetch`. */
export function submitter(url: string, callers: Api[]) {
  const agent = new Agent({ keepAlive: true, maxSockets: MOST_CONNECTIONS, maxFreeSockets: MOST_CONNECTIONS });
  onTestFinished(() => agent.destroy());
  const { hostname, port } = new URL(url);
  let sent = 0;

  async function offer(): Promise<Offer> {
    const key = randomUUID();
    let sentAt = 0;
    const headers = {
      ...callers[sent++ % callers.length].headers,
      'content-type': 'application/json',
      'idempotency-key': key,
    };
    const answer = await new Promise((resolve, reject) =>
      request({ hostname, port, path: ORDERS, method: 'POST', agent, headers }, resolve)
        .on('socket', () => (sentAt = performance.now()))
        .on('error', reject)
        .end(JSON.stringify(submission(key))),
    );
    const body = await text(answer);
    return {
      key,
      sentAt,
      ms: performance.now() - sentAt,
      status: answer.statusCode,
      retryAfter: answer.headers['retry-after'],
      body,
    };
  }

  return {
    /** Each connection sends its next request when the last has been answered. */
    async steadily(connections: number, each: number): Promise<Offer[]> {
      const offers: Offer[] = [];
      await Promise.all(
        range(connections).map(async () => {
          for (let count = 0; count < each; count += 1) offers.push(await offer());
        }),
      );
      return offers;
    },

    /** Sends at a set rate, whether or not answers come, until `isEnough` says so. */
    async atRate(rate: number, isEnough: (seconds: number, answered: Offer[]) => boolean): Promise<Offer[]> {
      const answered: Offer[] = [];
      const offers: Promise<unknown>[] = [];
      const start = performance.now();
      const seconds = () => (performance.now() - start) / 1000;
      while (offers.length < MOST_REQUESTS && !isEnough(seconds(), answered)) {
        const due = Math.min(seconds() * rate, MOST_REQUESTS);
        while (offers.length < due) offers.push(offer().then((one) => answered.push(one)));
        await sleep(5);
      }
      await Promise.all(offers);
      return answered;
    },
  };
}

function perSecond(times: number[]): number {
  const sorted = times.toSorted((a, b) => a - b);
  return (1000 * times.length) / (sorted.at(-1)! - sorted[0]);
}

/** Falls short of the set rate if requests had to wait for a connection, or for this process. */
export const rateSent = (log: Exchange[]) => perSecond(log.map(({ sentAt }) => sentAt));

/** From the first request to the last success. */
export const rateAccepted = (log: Exchange[]) =>
  perSecond(succeeded(log).flatMap(({ sentAt, ms }) => [sentAt, sentAt + ms])) / 2;
