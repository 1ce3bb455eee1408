import { setTimeout as sleep } from 'node:timers/promises';
import { openSocket } from '@orrery/test-kit';
import { expect, test } from 'vitest';
import { acknowledge, durations, refused, startClients, submit, succeeded } from './rig/clients.ts';
import { rateAccepted, rateSent, submitter } from './rig/flood.ts';
import { startStandalone } from './rig/mongo.ts';
import { median, note, noteRatio, range, sized } from './rig/round.ts';
import { useSite } from './rig/site.ts';

const site = useSite(startStandalone);

const DEFAULT_LIMIT = 512;
const LONGEST_SECONDS = 30;

/** Reads the service's health and metrics for as long as the work lasts, and gives the work's result and the peaks. */
async function watched(work) {
  const [{ url }] = site.services['work-orders'];
  const peak = { megabytes: 0, inProgress: 0 };
  let going = true;
  async function watch() {
    do {
      expect((await fetch(`${url}/healthz`)).status).toBe(200);
      const metrics = await (await fetch(`${url}/metrics`)).text();
      const read = (name) => Number(new RegExp(`^${name} (\\d+)`, 'm').exec(metrics)[1]);
      peak.megabytes = Math.max(peak.megabytes, read('process_resident_memory_bytes') / 2 ** 20);
      peak.inProgress = Math.max(peak.inProgress, read('http_requests_in_progress'));
      await sleep(250);
    } while (going);
  }
  const [offers] = await Promise.all([work.finally(() => (going = false)), watch()]);
  for (const { body } of succeeded(offers)) acknowledge(site, JSON.parse(body));
  return { offers, ...peak };
}

function noteFigures(rounds) {
  const show = (what, unit, ours, other) =>
    noteRatio(
      what,
      unit,
      rounds.map((round) => [ours(round), other(round)]),
    );
  const capacity = ({ normal }) => rateAccepted(normal.offers);
  const time = (offers) => median(durations(offers));
  const usual = ({ normal }) => time(normal.offers);
  show('Sent in the flood, beside capacity', 'a second', ({ flood }) => rateSent(flood.offers), capacity);
  show('Accepted in the flood, beside capacity', 'a second', ({ flood }) => rateAccepted(flood.offers), capacity);
  show('Accepted afterwards, beside capacity', 'a second', ({ after }) => rateAccepted(after.offers), capacity);
  show('A refusal, beside a write at 64 connections', 'ms', ({ flood }) => time(refused(flood.offers)), usual);
  show('A write in the flood, beside the same', 'ms', ({ flood }) => time(succeeded(flood.offers)), usual);
  show(
    'Peak memory, beside the same',
    'MB',
    ({ flood }) => flood.megabytes,
    ({ normal }) => normal.megabytes,
  );
  note(`Most requests in progress: ${Math.max(...rounds.map(({ flood }) => flood.inProgress))}`);
}

test.for(['nginx', 'the gateway'].slice(0, sized(1, 2)))(
  'at ten times its capacity a service behind %s refuses the excess, keeps what it accepts, and recovers',
  async (door) => {
    const { creator, proxy, admin, services } = site;
    const callers = await Promise.all(range(4).map(() => creator.signIn(creator.username, creator.password)));
    const load = submitter(door === 'nginx' ? proxy.url : services.gateway[0].url, callers);
    const clients = startClients(site, 1);
    await watched(load.steadily(32, 3));
    const rounds = [];

    for (let round = 0; round < sized(1, 3); round += 1) {
      const normal = await watched(load.steadily(64, sized(3, 8)));
      expect(refused(normal.offers), 'a normal load is not refused').toEqual([]);
      const capacity = rateAccepted(normal.offers);

      let socket;
      const flood = await watched(
        load.atRate(10 * capacity, (seconds, answered) => {
          if (answered.at(-1)?.status >= 300) socket ??= openSocket(admin.url('/api/work-orders/live'), admin.headers);
          return seconds > (socket ? sized(4, 8) : LONGEST_SECONDS);
        }),
      );
      const refusals = refused(flood.offers);
      expect(new Set(refusals.map(({ status, retryAfter }) => [429, 503].includes(status) && retryAfter))).toEqual(
        new Set(['1']),
      );
      const inDoubt = refusals.filter(({ body }) => JSON.parse(body).code === 'unavailable');
      expect(inDoubt.length, 'the service refuses by itself, and is not taken for dead').toBeLessThan(
        refusals.length / 10,
      );
      for (const { key } of inDoubt) await submit(site, [], key);
      const opened = await socket;
      opened.socket.terminate();
      expect(opened.status, 'a WebSocket opens meanwhile').toBe(101);
      expect(flood.megabytes).toBeLessThan(2 * normal.megabytes);
      expect(flood.inProgress).toBeLessThan(2 * DEFAULT_LIMIT);

      const after = await watched(load.steadily(64, sized(1, 8)));
      expect(refused(after.offers), 'nothing is refused afterwards').toEqual([]);
      rounds.push({ normal, flood, after });
    }
    await clients.finish(2);
    await clients.stop();

    noteFigures(rounds);
    // A refused order that was stored all the same would be one that nobody was told of.
    await site.expectAllKept();
  },
);
