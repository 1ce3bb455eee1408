import { openSocket, until } from '@orrery/test-kit';
import { expect, test } from 'vitest';
import { durations, refused, startClients, succeeded } from './rig/clients.ts';
import { startStandalone } from './rig/mongo.ts';
import { median, noteRatio, range, sized } from './rig/round.ts';
import { useSite } from './rig/site.ts';

const site = useSite(startStandalone);

const usualTime = async (clients) => median(durations(succeeded(await clients.finish(sized(4, 20)))));

/** Lets the clients be refused 40 times, and gives the usual time of a refusal. None of them may succeed meanwhile. */
async function refusalTime(clients): Promise<number> {
  const [since, from] = [performance.now(), clients.log.length];
  const sent = () => clients.log.slice(from).filter(({ sentAt }) => sentAt > since);
  await clients.waitFor('40 refusals', () => sent().length >= 40);
  expect(new Set(sent().map(({ status }) => status))).toEqual(new Set([503]));
  return median(durations(sent()));
}

/** Ways to take a part away. Each gives the way to bring it back. */
const DATABASE_OUTAGES = {
  stopped: () => site.database.stop().then(() => site.database.start),
  killed: () => site.database.kill().then(() => site.database.start),
  frozen: () => site.database.freeze(),
};

test.for(Object.keys(DATABASE_OUTAGES))(
  'while MongoDB is %s requests get 503, and afterwards the same processes carry on',
  async (outage) => {
    const { admin, services } = site;
    const statusOf = async (url) => (await fetch(url)).status;
    const clients = startClients(site);
    const times = [];
    for (let round = 0; round < sized(1, 2); round += 1) {
      const usual = await usualTime(clients);
      const bringBack = await DATABASE_OUTAGES[outage]();
      try {
        for (const [{ url }] of [services.admin, services['work-orders'], services.hmi, services.gateway]) {
          await until('the health check to fail', async () => (await statusOf(`${url}/healthz`)) === 503);
          expect(await statusOf(`${url}/livez`)).toBe(200);
        }
        times.push([await refusalTime(clients), usual]);
      } finally {
        await bringBack();
      }
      await until('the health check to pass', () => admin.get('/healthz'));
    }
    await clients.finish(4);
    await clients.stop();
    await site.expectAllKept();
    noteRatio(`A 503 with MongoDB ${outage}, beside a write`, 'ms', times);
  },
);

const ADMIN_OUTAGES = {
  killed: (service) => service.kill().then(() => () => service.restart()),
  frozen: (service) => service.freeze(),
};

test.for(Object.keys(ADMIN_OUTAGES))('while ADMIN is %s nobody is let in on a stale answer', async (outage) => {
  const { admin, services } = site;
  const leaver = await admin.createUser({ roles: ['employee'], grants: ['HMI:equipment'] });
  // Neither needs anything from ADMIN but who the caller is.
  const paths = ['/api/work-orders/notifications', '/api/hmi/stations'];
  const statusesOf = (who) => Promise.all(paths.map(async (path) => (await who.send('GET', path)).status));
  const { socket } = await openSocket(leaver.url('/api/work-orders/live'), leaver.headers);
  const closed = new Promise((resolve) => socket.once('close', resolve));
  const clients = startClients(site);
  const usual = await usualTime(clients);
  expect([await statusesOf(leaver), await statusesOf(admin)].flat()).toEqual([200, 200, 200, 200]);

  await admin.patch(`/api/admin/users/${leaver.username}`, { status: 'disabled' });
  const bringBack = await ADMIN_OUTAGES[outage](services.admin[0]);
  try {
    // An answer is good for a second. From a caller's first refusal on, there is no way in.
    const shutOut = async (who) => {
      await until('the refusals', async () => (await statusesOf(who)).every((status) => status === 503));
      expect((await Promise.all(range(10).map(() => statusesOf(who)))).flat()).toEqual(Array(20).fill(503));
    };
    await Promise.all([shutOut(leaver), shutOut(admin)]);
    expect([4401, 4503]).toContain(await closed);
    if (outage === 'killed')
      noteRatio('A 503 with ADMIN killed, beside a write', 'ms', [[await refusalTime(clients), usual]]);
  } finally {
    await bringBack();
  }

  await until('the leaver to be known', async () => {
    const statuses = await statusesOf(leaver);
    expect.soft(statuses).not.toContain(200);
    return statuses.every((status) => status === 401);
  });
  await clients.finish(4);
  await clients.stop();
  await site.expectAllKept();
});

test.for(['hooks', 'mail'])('while the server that takes %s hangs, every action is answered', async (name) => {
  const { answers } = site[name];
  const clients = startClients(site);
  const times = [];
  for (let round = 0; round < sized(1, 3); round += 1) {
    const usual = await usualTime(clients);
    answers.hang();
    try {
      await clients.waitFor('a call to hang', () => answers.held() > 0);
      // More orders than there are workers, so that all of those hang too.
      const meanwhile = await clients.finish(sized(20, 40));
      expect(refused(meanwhile)).toEqual([]);
      const told = await site.signer.get('/api/work-orders/notifications?pageSize=1');
      await clients.waitFor('notifications to go on', async () => {
        return (await site.signer.get('/api/work-orders/notifications?pageSize=1')).items[0].id !== told.items[0].id;
      });
      times.push([median(durations(meanwhile)), usual]);
    } finally {
      answers.release();
    }
  }
  await clients.stop();
  await site.expectAllKept();
  noteRatio(`A write while the server that takes ${name} hangs, beside one before`, 'ms', times);
});
