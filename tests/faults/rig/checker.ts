// Judges the stored orders by what clients and receivers saw. It reads with the plain driver, and shares no code with
// the service: what an order must look like is written out here, for the two processes of site.ts.
import { mongo } from 'mongoose';

export interface Acknowledged {
  id: string;
  number: string;
  /** Unlike any other request's. So is each approval's comment. */
  title: string;
  approvals: { comment: string; revision: number }[];
}

export interface Evidence {
  acknowledged: Acknowledged[];
  /** As they were received. One may come twice, but then under one id. */
  calls: { id: string; hook: string; order: string }[];
  mails: { id?: string; order?: string }[];
}

const SIGNATURES = 2;

function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return (key) => groups.get(key) ?? [];
}

async function read(uri: string, name: string) {
  const client = await mongo.MongoClient.connect(uri, { readConcernLevel: 'majority' });
  const all = (collection: string) => client.db(name).collection(collection).find().toArray();
  try {
    return await Promise.all([all('orders'), all('notifications'), all('deliveries')]);
  } finally {
    await client.close();
  }
}

/** Every difference, as `kind: what`. Effects that are still under way count too, so none means that all is at rest. */
export async function check(uri: string, database: string, { acknowledged, calls, mails }: Evidence) {
  const [orders, notifications, deliveries] = await read(uri, database);
  const faults: string[] = [];
  const withTitle = groupBy(orders, (order) => (order.parent ? undefined : order.title));
  const childrenOf = groupBy(orders, (order) => order.parent?.id);
  const withSerial = groupBy(orders, (order) => order.serial);
  const notificationsOf = groupBy(notifications, ({ order, username, event }) => `${order} ${username} ${event}`);
  const callsOf = groupBy(calls, ({ order, hook }) => `${order} ${hook}`);
  const mailsOf = groupBy(mails, ({ order }) => order);
  const distinct = (received) => new Set(received.map(({ id }) => id)).size;

  function count(what: string, found: number, wanted: number, ifFewer = 'not run'): void {
    if (found !== wanted) faults.push(`${found < wanted ? ifFewer : 'doubled'}: ${what}: ${found}, not ${wanted}`);
  }

  function checkHistory({ id, number, approvals }: Acknowledged, order): void {
    if (order._id !== id || order.serial !== Number(number.replace(/\D/g, '')))
      faults.push(`lost: ${number} (${id}) is stored as number ${order.serial} (${order._id})`);
    const stored = order.history.filter(({ action }) => action === 'approve').map(({ comment }) => comment);
    for (const [index, { comment, revision }] of approvals.entries()) {
      count(`approval ${comment} of ${number}`, stored.filter((one) => one === comment).length, 1, 'lost');
      if (revision !== index + 2) faults.push(`doubled: approval ${index + 1} of ${number} made revision ${revision}`);
    }
    for (const comment of stored.filter((one) => !approvals.some((approval) => approval.comment === one)))
      faults.push(`unasked: approval ${comment} of ${number}`);
  }

  function checkProgress({ number, approvals }: Acknowledged, order): void {
    const wanted = ['open at first', 'open at second', 'completed'][approvals.length];
    const found = [order.status, ...order.tasks.map(({ node }) => node)].join(' at ');
    if (found !== wanted) faults.push(`stranded: ${number} is ${found}, not ${wanted}`);
    if (order.tags.includes('todo:user:signer') !== approvals.length < SIGNATURES)
      faults.push(`stranded: the signer's to-do list is wrong about ${number}`);
  }

  function checkEffects({ id, number, approvals }: Acknowledged, order): void {
    const once = Number(approvals.length === SIGNATURES);
    const entries = (action) => order.history.filter((entry) => entry.action === action).length;
    count(`"assigned" notifications of ${number}`, notificationsOf(`${id} signer assigned`).length, 1);
    count(`"ended" notifications of ${number}`, notificationsOf(`${id} creator ended`).length, once);
    count(`mails of ${number}`, distinct(mailsOf(id)), once);
    count(`webhooks of ${number}`, distinct(callsOf(`${id} signed`)), once);
    count(`timers of ${number}`, entries('timer'), once);
    count(`child orders of ${number}`, childrenOf(id).length, once);
    count(`reports of the child of ${number}`, entries('subprocess'), once);
    for (const child of childrenOf(id)) {
      count(`webhooks of the child of ${number}`, distinct(callsOf(`${child._id} book`)), 1);
      if (child.status !== 'completed') faults.push(`stranded: the child of ${number} is ${child.status}`);
    }
  }

  for (const one of acknowledged) {
    const [order] = withTitle(one.title);
    count(`orders for ${one.number}`, withTitle(one.title).length, 1, 'lost');
    if (order) for (const aspect of [checkHistory, checkProgress, checkEffects]) aspect(one, order);
  }

  const titles = new Set(acknowledged.map(({ title }) => title));
  for (const { _id, title, serial, effects = [] } of orders) {
    if (!titles.has(title)) faults.push(`unasked: order ${_id}`);
    count(`orders with the number ${serial}`, withSerial(serial).length, 1);
    for (const { kind } of effects) faults.push(`not run: a ${kind} effect of ${_id} is pending`);
  }
  const ids = new Set(orders.map(({ _id }) => _id));
  for (const { order } of [...calls, ...mails, ...notifications])
    if (!ids.has(order)) faults.push(`unasked: an effect ran for ${order}, which is not stored`);
  for (const { _id, status } of deliveries) if (status !== 'sent') faults.push(`not run: mail ${_id} is ${status}`);
  return faults;
}
