import { Api, mongoUri } from '@orrery/test-kit';
import mongoose from 'mongoose';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { act, API, attempt, draw, to, useOffice } from '../office.fixture.ts';
import { differencesOf } from './totals.ts';

const office = useOffice();
let client, db, process, viaSecond;

beforeAll(async () => {
  client = await new mongoose.mongo.MongoClient(mongoUri()).connect();
  db = client.db(`${office.service.env.ORRERY_DATABASE}_work-orders`);
  viaSecond = new Api((await office.backend.start('work-orders')).url, office.admin.token);
  process = await office.publish(draw(['start > a > b > end'], { nodes: { b: to('ada', 'bob') } }));
}, 120_000);
afterAll(() => client?.close());

const look = (who = office.admin) => who.get(`${API}/stats`);
const inOrder = (totals) => Object.fromEntries(totals.map(([id, tally]) => [id, tally.toSorted()]));

async function expectTotalsAsIfCountedAfresh() {
  while (!(await look()).complete);
  const stored = await db
    .collection('stats_totals')
    .find({ tally: { $ne: '[]' } })
    .toArray();
  const orders = await db
    .collection('orders')
    .find({}, { projection: { counted: 0 } })
    .toArray();
  expect(stored.length).toBeGreaterThan(0);
  expect(inOrder(stored.map(({ _id, tally }) => [_id, JSON.parse(tally)]))).toEqual(inOrder(differencesOf(orders)));
}

test('totals that two instances keep while orders change equal a fresh count', async () => {
  const { ada, cleo, fay, start } = office;
  const actions = ['approve', 'reject', 'reopen', 'withdraw', 'resubmit', 'approve', 'claim'];
  let working = true;
  const lookers = [office.admin, viaSecond].map(async (who) => {
    while (working) await look(who);
  });
  await Promise.all(
    [1, 2, 3, 4, 5, 6].map(async (stride) => {
      const creator = stride % 2 ? cleo : fay;
      const order = await start(process, {}, {}, creator);
      for (let step = 0; step < 14; step += 1) {
        const action = actions[(step * stride) % actions.length];
        await attempt(['approve', 'reject', 'claim'].includes(action) ? ada : creator, order, action);
      }
    }),
  );
  working = false;
  await Promise.all(lookers);
  await expectTotalsAsIfCountedAfresh();
});

test('a batch that a crash left half done is finished, and counted once', async () => {
  const { ada, start, service } = office;
  const order = await start(process);
  // While the orders refuse to be marked, a batch gets as far as the totals.
  await db.command({
    collMod: 'orders',
    validator: { $or: [{ _id: { $ne: order.id } }, { counted: { $exists: false } }] },
  });
  await office.admin.send('GET', `${API}/stats`);
  expect(await db.collection('stats_journal').findOne()).toMatchObject({ work: expect.stringContaining(order.id) });
  await service.kill();
  await service.restart();
  await act(ada, order, 'approve');

  await db.command({ collMod: 'orders', validator: {} });
  await expectTotalsAsIfCountedAfresh();
});
