import { setTimeout as sleep } from 'node:timers/promises';
import { until } from '@orrery/test-kit';
import { expect, onTestFinished, test } from 'vitest';
import { addStation, connectStation } from '../../services/hmi/src/plant.fixture.ts';
import { approve, longestPause, ORDERS, startClients, submit } from './rig/clients.ts';
import { ELECTION_TIMEOUT_MS, startReplicaSet } from './rig/mongo.ts';
import { noteRatio, sized } from './rig/round.ts';
import { useSite } from './rig/site.ts';

const site = useSite(startReplicaSet, { instances: sized(1, 2) });

test('the primary of a replica set is killed under load, and nothing acknowledged is lost or doubled', async () => {
  const clients = startClients(site);
  const pauses = [];
  for (let round = 0; round < sized(1, 3); round += 1) {
    const { primary } = await site.database.whole();
    const from = clients.log.length;
    await clients.finish(sized(8, 20));
    await primary.kill();
    // These can only have been written to a new primary.
    await clients.finish(sized(12, 20));
    pauses.push([longestPause(clients.log.slice(from)), ELECTION_TIMEOUT_MS]);
    await primary.start();
  }
  await clients.stop();

  await site.expectAllKept();
  noteRatio('Pause in writes, beside the election timeout', 'ms', pauses);
});

test('the primary goes silent under load and wakes deposed, and nothing acknowledged is lost or doubled', async () => {
  const clients = startClients(site);
  const pauses = [];
  for (let round = 0; round < sized(1, 3); round += 1) {
    const { primary } = await site.database.whole();
    const from = clients.log.length;
    await clients.finish(sized(4, 20));
    const thaw = primary.freeze();
    await clients.finish(sized(8, 20)).finally(thaw);
    pauses.push([longestPause(clients.log.slice(from)), ELECTION_TIMEOUT_MS]);
    // It wakes still taking itself for the primary, with writes waiting that have since been repeated elsewhere.
    await clients.finish(sized(4, 20));
  }
  await clients.stop();

  await site.database.whole();
  await site.expectAllKept();
  noteRatio('Pause in writes with a silent primary, beside the election timeout', 'ms', pauses);
});

/** A running station, with a way to send its first result again, and the receipts that it gets from now on. */
async function stationWithResult() {
  const station = await addStation(site.admin);
  const { client, publish } = await connectStation(station, { status: { receipts: true } });
  onTestFinished(() => client.endAsync(true));
  const run = await station.command('start');
  const receipts = [];
  client.removeAllListeners('message').on('message', (topic) => topic.endsWith('/receipt') && receipts.push(topic));
  await client.subscribeAsync(`orrery/stations/${station.key}/receipt`, { qos: 1 });
  const sendResult = () => publish('result', { run, seq: 1, verdict: 'pass' });
  await sendResult();
  await until('the receipt', () => receipts.pop());
  return { sendResult, receipts };
}

test('while only the primary has a change, no repeated request is acknowledged and no effect runs', async () => {
  const { database, hooks } = site;
  const { primary, secondaries } = await database.whole();
  const leaver = `/api/admin/users/${(await site.admin.createUser()).username}`;
  const { sendResult, receipts } = await stationWithResult();
  const order = await submit(site);
  await approve(site, order);
  await site.expectAllKept();

  // An older session would have its activity noted, which is a write.
  const [admin, signer] = await Promise.all(
    [site.admin, site.signer].map((who) => who.signIn(who.username, who.password)),
  );
  // A locked member still votes, so the primary stays one, but it stores nothing more.
  for (const secondary of secondaries) await secondary.run({ fsync: 1, lock: true });
  const statuses = [];
  const last = { action: 'approve', comment: 'last' };
  const sendBoth = () =>
    [
      signer.send('POST', `${ORDERS}/${order.id}/actions`, last, { 'idempotency-key': 'last' }),
      admin.send('PATCH', leaver, { status: 'disabled' }),
    ].map(async (answer) => statuses.push((await answer).status));
  const firsts = sendBoth();
  await until('the approval to show', async () => (await signer.get(`${ORDERS}/${order.id}`)).revision === 3);
  await until('the change of status to show', async () => (await admin.get(leaver)).status === 'disabled');
  const repeats = sendBoth();
  await sendResult();
  // Time for an answer or a webhook that must not come. Too little of it could not fail the test.
  await sleep(2000);
  const early = structuredClone({ statuses, receipts, calls: hooks.calls.filter((call) => call.order === order.id) });

  await Promise.all([primary, ...secondaries].map((member) => member.kill()));
  await Promise.all([...firsts, ...repeats]);
  await Promise.all(secondaries.map((member) => member.start()));
  const { revision } = await until('a new primary', () => signer.get(`${ORDERS}/${order.id}`));
  expect(revision, 'the approval went with the primary').toBe(2);
  expect(early).toEqual({ statuses: [], receipts: [], calls: [] });
  expect(statuses).toEqual([503, 503, 503, 503]);

  await approve(site, order, [], 'last');
  await site.expectAllKept();
});
