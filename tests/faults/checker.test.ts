import { mongo } from 'mongoose';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { check } from './rig/checker.ts';
import { approve, submit } from './rig/clients.ts';
import { startStandalone } from './rig/mongo.ts';
import { portalParts } from './rig/portal.ts';
import { useSite } from './rig/site.ts';

const site = useSite(startStandalone);
let client;
let done;
let waiting;

beforeAll(async () => {
  if (portalParts.missing) return;
  [done, waiting] = [await submit(site), await submit(site)];
  await approve(site, done);
  await approve(site, done);
  await site.expectAllKept();
  client = await mongo.MongoClient.connect(site.database.uri);
});
afterAll(() => client?.close());

/** Checks a copy of the real data and evidence, after `tamper` has been at them. */
async function faultsAfter(tamper): Promise<string[]> {
  const copy = {};
  for (const name of ['orders', 'notifications', 'deliveries']) {
    await client
      .db('faults_work-orders')
      .collection(name)
      .aggregate([{ $out: { db: 'copy', coll: name } }])
      .toArray();
    copy[name] = client.db('copy').collection(name);
  }
  const evidence = structuredClone(site.evidence);
  await tamper({ ...copy, ...evidence });
  return check(site.database.uri, 'copy', evidence);
}

const change =
  (update) =>
  ({ orders }) =>
    orders.updateOne({ _id: done.id }, update);
const copyOf = async (collection, filter) =>
  collection.insertOne({ ...(await collection.findOne(filter)), _id: 'twin' });
const lastApproval = () => ({ action: 'approve', comment: done.approvals[1].comment });

test('the checker passes untouched data', async () => {
  expect(await faultsAfter(() => undefined)).toEqual([]);
});

test.for([
  ['a missing order', /^lost: orders for/, ({ orders }) => orders.deleteOne({ _id: waiting.id })],
  ['an order stored twice', /^doubled: orders for/, ({ orders }) => copyOf(orders, { _id: waiting.id })],
  ['an order under another number', /^lost: .* stored as/, change({ $set: { serial: 999 } })],
  ['an order that nobody was told of', /^unasked: order/, ({ acknowledged }) => acknowledged.pop()],
  ['a missing approval', /^lost: approval/, (data) => change({ $pull: { history: lastApproval() } })(data)],
  ['an approval stored twice', /^doubled: approval/, (data) => change({ $push: { history: lastApproval() } })(data)],
  ['an approval that nobody gave', /^unasked: approval/, change({ $push: { history: { action: 'approve' } } })],
  ['an order that never ends', /^stranded: .* is open/, change({ $set: { status: 'open' } })],
  ['a task on no list', /^stranded: .* to-do/, ({ orders }) => orders.updateMany({}, { $set: { tags: [] } })],
  ['a pending effect', /^not run: a hook effect/, change({ $push: { effects: { kind: 'hook' } } })],
  ['a timer that fired twice', /^doubled: timers/, change({ $push: { history: { action: 'timer' } } })],
  ['a missing child', /^not run: child orders/, ({ orders }) => orders.deleteOne({ 'parent.id': done.id })],
  ['a missing notification', /^not run: "ended"/, ({ notifications }) => notifications.deleteMany({ event: 'ended' })],
  ['a second notification', /^doubled: "assigned"/, (data) => copyOf(data.notifications, { event: 'assigned' })],
  ['a webhook that never came', /^not run: webhooks/, ({ calls }) => calls.splice(0)],
  ['a webhook under two ids', /^doubled: webhooks/, ({ calls }) => calls.push({ ...calls[0], id: 'other' })],
  ['a webhook for no order', /^unasked: an effect/, ({ calls }) => calls.push({ ...calls[0], order: 'none' })],
  ['a mail that never came', /^not run: mails/, ({ mails }) => mails.splice(0)],
])('the checker finds %s', async ([, fault, tamper]) => {
  expect(await faultsAfter(tamper)).toContainEqual(expect.stringMatching(fault));
});
