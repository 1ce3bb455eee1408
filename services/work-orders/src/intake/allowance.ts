import { Problem, say } from '@orrery/service-kit';
import ipaddr from 'ipaddr.js';
import { collection } from '../records/collection.ts';

const allowances = collection<{ _id: string; used: number; until: Date }>('allowances', [
  [{ until: 1 }, { expireAfterSeconds: 0 }],
]);

const HOUR_MS = 3_600_000;

/** One IPv6 customer has a whole /64. */
export function networkOf(address: string): string {
  const ip = ipaddr.isValid(address) ? ipaddr.process(address) : undefined;
  return ip instanceof ipaddr.IPv6 ? ip.parts.slice(0, 4).join(':') : String(ip ?? address);
}

/** Counts one use in the hour since the first, across instances, or throws 429. Returns a way to give it back. */
export async function spend(what: string, most: number): Promise<() => Promise<unknown>> {
  const now = new Date();
  const running = { $gt: ['$until', now] };
  const counted = {
    used: { $cond: [running, { $add: ['$used', 1] }, 1] },
    until: { $cond: [running, '$until', new Date(now.getTime() + HOUR_MS)] },
  };
  const options = { upsert: true, returnDocument: 'after' } as const;
  const allowance = await allowances().findOneAndUpdate({ _id: what }, [{ $set: counted }], options);
  if (allowance && allowance.used > most) {
    const retryAfter = Math.ceil((allowance.until.getTime() - now.getTime()) / 1000);
    const minutes = Math.ceil(retryAfter / 60);
    const detail = say(`Too many requests. Try again in ${minutes} min.`, `请求过于频繁，请 ${minutes} 分钟后再试。`);
    throw new Problem(429, 'too-fast', detail, { retryAfter });
  }
  return () => allowances().updateOne({ _id: what }, { $inc: { used: -1 } });
}
