// A demo portal that has been started before: how soon it is ready, and what each service holds once it is idle.
import { execFileSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { startPortal } from '@orrery/test-kit';
import { ROUNDS } from '../figures.ts';

/** V8 gives back the garbage of starting only after 10 to 40 quiet seconds. */
const SETTLE_MS = 60_000;
const SERVICES = { gateway: 'The gateway', admin: 'ADMIN', 'work-orders': 'Work orders', hmi: 'HMI' };

function megabytesByService(parent: number): Record<string, number> {
  const processes = execFileSync('ps', ['-A', '-ww', '-o', 'ppid=,rss=,args='], { encoding: 'utf8' });
  const own = new RegExp(`^ *${parent} +(\\d+) .*/services/([\\w-]+)/dist/main.js`, 'gm');
  return Object.fromEntries([...processes.matchAll(own)].map(([, rss, name]) => [name, (Number(rss) * 1024) / 1e6]));
}

export default async function* idle() {
  const first = await startPortal({ demo: true });
  await first.stop();

  const rounds = [];
  while (rounds.length < Math.min(ROUNDS, 3)) {
    const start = performance.now();
    const portal = await startPortal({ demo: true, data: first.data });
    const ready = performance.now() - start;
    try {
      await sleep(SETTLE_MS);
      rounds.push({ ready, ...megabytesByService(portal.process.pid!) });
    } finally {
      await portal.stop();
    }
  }

  const target = { atMost: 1 };
  const against = (key: string, limit: number) => rounds.map((round) => [round[key], limit]);
  yield {
    measure: '`orrery start`, until ready',
    beside: '10 s',
    unit: 'ms',
    target,
    rounds: against('ready', 10_000),
  };
  for (const [key, name] of Object.entries(SERVICES))
    yield {
      measure: `${name}, idle: resident memory`,
      beside: '150 MB',
      unit: 'MB',
      target,
      rounds: against(key, 150),
    };
}
