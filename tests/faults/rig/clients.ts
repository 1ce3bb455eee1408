import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { until, type Api } from '@orrery/test-kit';
import { onTestFinished } from 'vitest';
import type { Acknowledged } from './checker.ts';
import { range } from './round.ts';
import type { Site } from './site.ts';

export const ORDERS = '/api/work-orders/orders';

// The load ends with its test, and at these bounds whatever happens.
const MOST_ORDERS_EACH = 1000;
const MOST_TRIES = 1000;
const RETRY_MS = 100;
const PAUSE_MS = 100;

export interface Exchange {
  status: number;
  sentAt: number;
  ms: number;
}

/** Sends a request until it succeeds. Anything but a success or a refusal that names a time to come back is a failure. */
async function persist(who: Api, path: string, body: object, key: string, log: Exchange[] = []) {
  for (let tries = 0; tries < MOST_TRIES; tries += 1) {
    const sentAt = performance.now();
    const answer = await who.send('POST', path, body, { 'idempotency-key': key });
    log.push({ status: answer.status, sentAt, ms: performance.now() - sentAt });
    if (answer.status < 300) return answer.body;
    if (![429, 503].includes(answer.status) || !answer.headers.has('retry-after'))
      throw new Error(`${path} answered ${answer.status} with no Retry-After: ${JSON.stringify(answer.body)}`);
    await sleep(RETRY_MS);
  }
  throw new Error(`${path} was refused ${MOST_TRIES} times.`);
}

/** The title is the key, so the checker can tell which request made an order. */
export const submission = (key: string) => ({ process: 'purchase', title: key });

export function acknowledge({ evidence }: Site, { id, number, title }): Acknowledged {
  const order = { id, number, title, approvals: [] };
  evidence.acknowledged.push(order);
  return order;
}

export async function submit(site: Site, log?: Exchange[], key: string = randomUUID()): Promise<Acknowledged> {
  return acknowledge(site, await persist(site.creator, ORDERS, submission(key), key, log));
}

export async function approve(site: Site, order: Acknowledged, log?: Exchange[], key: string = randomUUID()) {
  const body = { action: 'approve', comment: key };
  const { revision } = await persist(site.signer, `${ORDERS}/${order.id}/actions`, body, key, log);
  order.approvals.push({ comment: key, revision });
}

/** Clients that each submit an order and approve it twice, again and again. */
export function startClients(site: Site, count = 4) {
  const log: Exchange[] = [];
  let finished = 0;
  let going = true;
  let failure: unknown;
  const clients = range(count).map(async () => {
    try {
      for (let made = 0; going && made < MOST_ORDERS_EACH; made += 1) {
        const order = await submit(site, log);
        await approve(site, order, log);
        await approve(site, order, log);
        finished += 1;
        await sleep(PAUSE_MS);
      }
    } catch (error) {
      failure ??= error;
    }
  });
  onTestFinished(() => void (going = false));

  async function waitFor(what: string, holds: () => unknown): Promise<void> {
    await until(what, () => failure || holds(), 120_000);
    if (failure) throw failure;
  }

  return {
    log,
    waitFor,
    /** Waits until so many more orders have been seen through, and gives the exchanges of that time. */
    async finish(orders: number): Promise<Exchange[]> {
      const [from, wanted] = [log.length, finished + orders];
      await waitFor(`${orders} more orders`, () => finished >= wanted);
      return log.slice(from);
    },
    async stop(): Promise<void> {
      going = false;
      await Promise.all(clients);
      if (failure) throw failure;
    },
  };
}

export const succeeded = (log: Exchange[]) => log.filter(({ status }) => status < 300);
export const refused = (log: Exchange[]) => log.filter(({ status }) => status >= 300);
export const durations = (log: Exchange[]) => log.map(({ ms }) => ms);

/** The longest time in which nothing was acknowledged. */
export function longestPause(log: Exchange[]): number {
  const ends = succeeded(log).map(({ sentAt, ms }) => sentAt + ms);
  return Math.max(...ends.slice(1).map((end, index) => end - ends[index]));
}
