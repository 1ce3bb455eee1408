import { mongo } from 'mongoose';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { onlineStation } from '../../services/hmi/src/plant.fixture.ts';
import { ORDERS, startClients, submit } from './rig/clients.ts';
import { portalParts } from './rig/portal.ts';
import { range, sized } from './rig/round.ts';
import { findMongos, SHARDS, startCluster } from './rig/shards.ts';
import { useSite } from './rig/site.ts';

const mongos = await findMongos();

/** The shard keys of docs/performance.md. */
const SHARDED = {
  orders: { name: 'faults_work-orders.orders', key: { _id: 'hashed' } },
  notifications: { name: 'faults_work-orders.notifications', key: { username: 1 } },
  results: { name: 'faults_hmi.results', key: { _id: 1 } },
};

describe('on two shards', () => {
  if (!mongos) return test('the portal works', ({ skip }) => skip('needs MongoDB 8.0 with its mongos'));
  const site = useSite(() => startCluster(mongos));
  let client;

  beforeAll(async () => {
    if (!portalParts.missing) client = await mongo.MongoClient.connect(site.database.uri);
  });
  afterAll(() => client?.close());

  const collectionOf = ({ name }) => client.db(name.split('.')[0]).collection(name.split('.')[1]);

  async function shard(collection) {
    await collectionOf(collection).createIndex(collection.key);
    await site.database.run({ shardCollection: collection.name, key: collection.key });
  }

  /** Moves everything from `min` on to the shard that did not hold the database. */
  async function moveAway({ name }, min) {
    const { primary } = await client
      .db('config')
      .collection('databases')
      .findOne({ _id: name.split('.')[0] });
    await site.database.run({ split: name, middle: min });
    await site.database.run({ moveRange: name, min, toShard: SHARDS.find((one) => one !== primary) });
  }

  async function shardsHolding({ name }) {
    const stages = [{ $shardedDataDistribution: {} }, { $match: { ns: name } }];
    const [{ shards }] = await client.db('admin').aggregate(stages).toArray();
    return shards.filter(({ numOwnedDocuments }) => numOwnedDocuments > 0).length;
  }

  test('orders are sharded and moved under load, and a shard is killed, with nothing lost or doubled', async () => {
    const { orders, notifications } = SHARDED;
    const clients = startClients(site);
    await clients.finish(sized(4, 20));
    for (const collection of [orders, notifications]) await shard(collection);
    await moveAway(orders, { _id: mongo.Long.ZERO });
    await moveAway(notifications, { username: 'm' });
    await clients.finish(sized(8, 40));
    for (const member of site.database.shards.slice(0, sized(1, 2))) {
      await member.kill();
      await member.start();
      await clients.finish(sized(4, 20));
    }
    await clients.stop();

    await site.expectAllKept();
    expect([await shardsHolding(orders), await shardsHolding(notifications)]).toEqual([2, 2]);
  });

  test('lists, search and the export give every order once, in order', async () => {
    const made = [];
    for (const n of range(30)) made.unshift((await submit(site, [], `lathe ${n}`)).number);
    for (const [who, query] of [
      [site.creator, 'view=created&q=lathe'],
      [site.signer, 'view=todo'],
      [site.admin, 'view=all&q=lat'],
    ]) {
      const pages = await Promise.all([1, 2].map((page) => who.get(`${ORDERS}?${query}&page=${page}`)));
      expect(pages.flatMap(({ items }) => items.map(({ number }) => number))).toEqual(made);
      expect(pages[0].total).toBe(30);
    }
    const csv = await fetch(site.admin.url(`${ORDERS}/export?view=all&q=lathe`), { headers: site.admin.headers });
    expect((await csv.text()).match(/WO-\d+/g)).toEqual(made);
    await site.expectAllKept();
  });

  test("a run's results count once when they lie on both shards", async () => {
    const station = await onlineStation(site.admin);
    const run = await station.command('start');
    await station.device.inspect(run, 'ppfp');
    await station.shows('four parts', (one) => one.run.inspected === 4);
    await shard(SHARDED.results);
    await moveAway(SHARDED.results, { _id: `${run}:${'3'.padStart(16, '0')}` });

    for (const seq of [1, 4]) await station.device.publish('result', { run, seq, verdict: 'pass' });
    await station.device.inspect(run, 'fpf');
    expect((await station.shows('all parts', (one) => one.run.failed === 3)).run.inspected).toBe(7);
    expect(await collectionOf(SHARDED.results).countDocuments()).toBe(7);
    expect(await shardsHolding(SHARDED.results)).toBe(2);
    await station.device.cut();
  });
});
