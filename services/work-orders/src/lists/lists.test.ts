import { readTable } from '@orrery/tables';
import { mongoUri } from '@orrery/test-kit';
import mongoose from 'mongoose';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { act, API, draw, idsIn, list, to, useOffice } from '../office.fixture.ts';
import { rowSchema } from '../orders/schemas.ts';

const office = useOffice();
const orders = [];
const ids = (...places) => places.map((place) => orders[place].id);

beforeAll(async () => {
  const { publish, start, cleo, bob } = office;
  await publish(draw(['start > a > end']), 'plain');
  await publish(draw(['start > a > end'], { nodes: { a: { ...to('ada', 'fay'), deadline: { hours: 5 } } } }), 'timed');
  for (const [process, title, priority, creator] of [
    ['plain', 'Laptop for Zoë', 'normal', cleo],
    ['timed', '采购笔记本电脑两台', 'urgent', cleo],
    ['plain', '=SUM(A1) laptops', 'high', bob],
    ['timed', 'Desk lamp 4711', 'normal', bob],
    ['plain', '电脑维修', 'urgent', cleo],
  ])
    orders.push(await start(process, { amount: 12.5 }, { title, priority }, creator));
  await act(office.ada, orders[0], 'approve');
}, 120_000);

test('a row has what its schema says, and nothing more', async () => {
  const { items } = await office.ada.get(`${API}/orders?view=related`);
  expect(items).toHaveLength(5);
  expect(items.map((row) => rowSchema.parse(row))).toEqual(items);
});

test.each([
  ['', [4, 3, 2, 1, 0]],
  ['process=timed', [3, 1]],
  ['status=completed&status=rejected', [0]],
  ['priority=urgent&priority=high', [4, 2, 1]],
  ['creator=bob', [3, 2]],
  ['handler=fay', [3, 1]],
  ['q=LAPT', [2, 0]],
  ['q=zoë laptop', [0]],
  ['q=电脑', [4, 1]],
  ['title=笔记本电脑', [1]],
  ['q=4711&creator=bob', [3]],
  ['q=.*', []],
  ['q=WO-000002', [1]],
  ['number=3', [2]],
  ['overdue=true', []],
  ['passed=a', [0]],
  ['createdTo=2001-01-01T00:00:00Z', []],
  [`closedFrom=${new Date(Date.now() - 86_400_000).toISOString()}`, [0]],
  ['sort=number', [0, 1, 2, 3, 4]],
  ['sort=-priority', [4, 1, 2, 3, 0]],
  ['sort=priority', [0, 3, 2, 1, 4]],
  ['sort=dueAt', [1, 3, 2, 4]],
  ['sort=-dueAt', [4, 2, 3, 1]],
])('all orders, by "%s", come the same whole, by page and by cursor', async (filter, places) => {
  const query = `view=all&${filter}`;
  expect(await list(office.admin, query)).toMatchObject({
    items: ids(...places).map((id) => ({ id })),
    total: places.length,
  });
  expect(await idsIn(office.admin, `${query}&pageSize=2&page=2`)).toEqual(ids(...places.slice(2, 4)));
  const walked = [];
  for (let cursor = ''; cursor !== undefined;) {
    const page = await list(office.admin, `${query}&pageSize=1&cursor=${cursor}`);
    walked.push(...page.items.map(({ id }) => id));
    cursor = page.nextCursor;
  }
  expect(walked).toEqual(ids(...places));
});

test('"all" needs its grant, which can be limited to a department and those below it', async () => {
  const { admin, cleo } = office;
  expect((await cleo.send('GET', `${API}/orders?view=all`)).status).toBe(403);
  await admin.post('/api/admin/roles', {
    key: 'auditor',
    name: 'Auditor',
    grants: ['WORK:all'],
    dataScope: 'departmentAndBelow',
  });
  const [low, high] = await Promise.all(
    ['ops', 'company'].map((department) => admin.createUser({ roles: ['auditor'], department })),
  );
  expect(await idsIn(low, 'view=all')).toEqual(ids(3, 2));
  expect(await idsIn(low, 'view=all&q=laptop')).toEqual(ids(2));
  expect(await idsIn(high, 'view=all')).toHaveLength(5);
  const statuses = await Promise.all(
    ids(2, 1).map(async (id) => (await low.send('GET', `${API}/orders/${id}`)).status),
  );
  expect(statuses).toEqual([200, 404]);
});

test.each(['csv', 'xlsx'])('a list exports as %s, with text as text', async (format) => {
  const { admin } = office;
  const response = await fetch(admin.url(`${API}/orders/export?view=all&process=plain&format=${format}`), {
    headers: admin.headers,
  });
  const bytes = Buffer.from(await response.arrayBuffer());
  const { rows } = await readTable(bytes, { columns: { title: {}, status: {}, amount: {} } });
  expect(rows.map(({ cells }) => cells)).toMatchObject([
    { title: '电脑维修', status: 'Open', amount: '12.5' },
    { title: '=SUM(A1) laptops' },
    { title: 'Laptop for Zoë', status: 'Completed' },
  ]);
  if (format === 'csv') expect(bytes.toString()).toContain("'=SUM");
});

test('a saved view belongs to the one who saved it', async () => {
  const { ada, bob } = office;
  await ada.post(`${API}/saved-views`, { view: 'todo', name: 'Urgent', query: 'priority=high' });
  const { id } = await ada.post(`${API}/saved-views`, { view: 'todo', name: 'Urgent', query: 'priority=urgent' });
  expect((await bob.send('DELETE', `${API}/saved-views/${id}`)).status).toBe(404);
  expect((await bob.get(`${API}/saved-views`)).items).toEqual([]);
  expect((await ada.get(`${API}/saved-views?view=todo`)).items).toMatchObject([{ query: 'priority=urgent' }]);
});

async function openDatabase() {
  const client = await new mongoose.mongo.MongoClient(mongoUri()).connect();
  onTestFinished(() => client.close());
  return client.db(`${office.service.env.ORRERY_DATABASE}_work-orders`);
}

test('no list scans the collection or sorts in memory', async () => {
  const { admin } = office;
  const db = await openDatabase();
  const { nextCursor } = await list(admin, 'view=all&pageSize=1');
  const filters = [
    '',
    'process=plain&status=open',
    'priority=high&priority=urgent',
    'handler=fay',
    'creator=bob',
    'q=电脑 lap',
    'overdue=true',
    'number=2',
  ];
  filters.push('createdFrom=2020-01-01T00:00:00Z', `closedFrom=${orders[0].createdAt}`, `cursor=${nextCursor}`);

  await db.command({ profile: 2 });
  for (const view of ['todo', 'created', 'related', 'all']) {
    for (const sort of ['-createdAt', 'number', '-priority', 'dueAt'])
      await Promise.all(filters.map((filter) => list(admin, `view=${view}&sort=${sort}&pageSize=1&${filter}`)));
  }
  await db.command({ profile: 0 });

  const queries = await db
    .collection('system.profile')
    .find({ ns: /\.orders$/, planSummary: { $exists: true } })
    .toArray();
  expect(queries.length).toBeGreaterThan(100);
  const slow = queries.filter(({ hasSortStage, planSummary }) => hasSortStage || planSummary.includes('COLLSCAN'));
  expect(slow.map(({ command }) => command)).toEqual([]);
});

test('a search for two common words reads only the orders that have the rarer', async () => {
  const db = await openDatabase();
  const stored = db.collection('orders');
  const original = await stored.findOne({ _id: orders[0].id }, { projection: { uncounted: 0, wakeAt: 0 } });
  const copies = Array.from({ length: 4400 }, (_, n) => {
    const words = [n % 4 > 0 && 'everywhere', (n % 4 === 0 || n < 40) && 'less'].filter(Boolean);
    return { ...original, _id: `copy-${n}`, position: n, effects: [], words };
  });
  await stored.insertMany(copies);
  onTestFinished(() => stored.deleteMany({ _id: /^copy-/ }));

  await db.command({ profile: 2 });
  const { total } = await list(office.admin, 'view=all&q=everywhere less');
  await db.command({ profile: 0 });

  expect(total).toBe(30);
  const queries = await db.collection('system.profile').find({ planSummary: /words/ }).toArray();
  expect(Math.max(...queries.map(({ docsExamined }) => docsExamined))).toBe(1130);
});

test('when the last row of the last page is dealt with, the total tells the list to step back', async () => {
  const query = 'view=todo&pageSize=3&page=2';
  await act(office.ada, (await list(office.ada, query)).items[0], 'approve');
  expect(await list(office.ada, query)).toMatchObject({ items: [], total: 3 });
});
