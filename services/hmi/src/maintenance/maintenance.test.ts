import { startBackend, until } from '@orrery/test-kit';
import mongoose from 'mongoose';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { addStation, HMI, onlineStation, PATIENT } from '../plant.fixture.ts';
import { repairProcess } from './repair-process.fixture.ts';

const ORDERS = '/api/work-orders/orders';
const PLANS = `${HMI}/maintenance/plans`;

let backend, admin, workOrders, service;
beforeAll(async () => {
  backend = await startBackend();
  ({ admin } = backend);
  workOrders = await backend.start('work-orders');
  service = await backend.start('hmi', { ...PATIENT, ORRERY_REPAIR_PROCESS: 'fix' });
});
afterAll(() => backend?.stop());

const itemsOf = async (list, { key }) => (await admin.get(`${HMI}/${list}?station=${key}`)).items;
const itemOf = (list, station, holds) =>
  until(`an item of ${list}`, async () => (await itemsOf(list, station)).find(holds));
const ordersOf = async ({ name }) =>
  (await admin.get(`${ORDERS}?view=all`)).items.filter(({ title }) => title.startsWith(name));

test('a due plan says which process is missing, and opens its order once that exists', async () => {
  const station = await addStation(admin);
  await admin.post(PLANS, { station: station.key, name: 'Calibrate', basis: 'days', every: 30, dueAt: '2020-01-01' });
  const waiting = await itemOf('maintenance/plans', station, ({ repair }) => repair?.fault);
  expect(waiting).toMatchObject({
    due: true,
    repair: { status: 'waiting', fault: expect.stringContaining('"fix" (ORRERY_REPAIR_PROCESS)') },
  });

  await admin.post('/api/work-orders/processes', repairProcess('fix'));
  const { repair } = await itemOf('maintenance/plans', station, (plan) => plan.repair.status === 'open');
  await admin.post(`${ORDERS}/${repair.orderId}/actions`, { action: 'approve' });
  const next = await itemOf('maintenance/plans', station, ({ due }) => !due);
  expect(Date.parse(next.dueAt) - Date.parse(next.lastDoneAt)).toBe(30 * 86_400_000);
  expect(await ordersOf(station)).toHaveLength(1);
});

test('an alarm opens one order although work orders is down and an answer is lost, and its completion is logged', async () => {
  const station = await onlineStation(admin);
  await admin.post(`${HMI}/alarm-rules`, {
    name: 'Jam',
    kind: 'consecutive-fails',
    limit: 2,
    orderRepair: true,
    stations: [station.key],
  });
  await workOrders.kill();
  await station.device.inspect(await station.command('start'), 'ffpff');
  const alarm = await itemOf('alarms', station, ({ repair }) => repair.fault?.includes('cannot be reached'));
  await workOrders.restart();
  const { repair } = await itemOf('alarms', station, (one) => one.repair.orderId);

  // As if the service had died after work orders answered, and before the answer was stored.
  await service.kill();
  const database = await mongoose
    .createConnection(service.env.MONGODB_URI, { dbName: `${service.env.ORRERY_DATABASE}_hmi` })
    .asPromise();
  const forgotten = await database
    .collection('repairs')
    .updateOne({ _id: `alarm-${alarm.id}` }, { $unset: { order: true } });
  expect(forgotten.modifiedCount).toBe(1);
  await database.close();
  await service.restart();
  await admin.post(`${HMI}/alarms/${alarm.id}/repair`);
  expect((await itemOf('alarms', station, (one) => one.repair.orderId)).repair).toEqual(repair);
  expect(await ordersOf(station)).toMatchObject([{ id: repair.orderId }]);
  expect((await admin.get(`${ORDERS}/${repair.orderId}`)).data.problem).toContain('2 parts in a row failed');

  await admin.post(`${ORDERS}/${repair.orderId}/actions`, { action: 'approve', comment: 'Cleared the chute' });
  await itemOf('alarms', station, (one) => one.repair.status === 'completed');
  expect(await itemsOf('maintenance/log', station)).toMatchObject([
    {
      kind: 'repair',
      by: { username: 'admin' },
      text: expect.stringContaining('Cleared the chute'),
      repair: { orderId: repair.orderId },
    },
  ]);
});

test('plans by parts and by running hours come due, and start again when the work is done', async () => {
  const station = await onlineStation(admin);
  const run = await station.command('start');
  await station.device.inspect(run, 'pp');
  const plan = (name, basis, every) =>
    admin.post(PLANS, { station: station.key, name, basis, every, orderRepair: false });
  const { id } = await plan('Regrind', 'parts', 3);
  await plan('Clean', 'hours', 0.0001);
  await itemOf('maintenance/plans', station, ({ basis, due }) => basis === 'hours' && due);

  const byParts = () => itemOf('maintenance/plans', station, (one) => one.id === id);
  await station.device.inspect(run, 'pf');
  expect(await byParts()).toMatchObject({ used: 2, due: false });
  await station.device.inspect(run, 'p');
  expect(await byParts()).toMatchObject({ used: 3, due: true });
  expect(await admin.post(`${PLANS}/${id}/done`, { note: 'By 0.1 mm' })).toMatchObject({ used: 0, due: false });
  expect(await itemsOf('maintenance/log', station)).toMatchObject([{ kind: 'plan-done', text: 'Regrind — By 0.1 mm' }]);
  expect(await itemsOf('maintenance/repairs', station)).toEqual([]);
});

test.for(['days', 'hours', 'parts'])(
  'a period of next to no %s is refused, and the list still opens',
  async (basis) => {
    const station = await addStation(admin);
    const plan = { station: station.key, name: 'Oil', basis, every: Number.MIN_VALUE, orderRepair: false };
    expect(await admin.send('POST', PLANS, plan)).toMatchObject({ status: 400, body: { errors: [{ path: 'every' }] } });
    expect(await itemsOf('maintenance/plans', station)).toEqual([]);
  },
);

test('a lock-out blocks Start and Continue but not End, and is logged', async () => {
  const station = await onlineStation(admin);
  const press = (command) => admin.send('POST', `${station.path}/commands`, { command });
  const blocked = { status: 409, body: { code: 'locked-out', detail: expect.stringContaining('Guard is off') } };
  await station.command('start');
  await station.command('pause');
  await admin.post(`${station.path}/lock-out`, { reason: 'Guard is off' });
  expect(await press('continue')).toMatchObject(blocked);
  await station.command('end');
  expect(await press('start')).toMatchObject(blocked);
  await admin.delete(`${station.path}/lock-out`);
  await station.command('start');
  expect((await itemsOf('maintenance/log', station)).map(({ kind }) => kind)).toEqual(['release', 'lock-out']);
});
