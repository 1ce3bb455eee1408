import { mongoUri, until } from '@orrery/test-kit';
import mongoose from 'mongoose';
import { expect, onTestFinished, test } from 'vitest';
import { draw, read, to, useOffice } from '../office.fixture.ts';

const office = useOffice();

test('a task that is stored just after its handler was disabled still reaches its fallback', async () => {
  const { admin, backend, hire, publish, start } = office;
  const client = await new mongoose.mongo.MongoClient(mongoUri()).connect();
  onTestFinished(() => client.close());
  const orders = client.db(`${backend.envFor('work-orders').ORRERY_DATABASE}_work-orders`).collection('orders');
  const rescued = (order) =>
    until('the fallback', async () => (await read(admin, order)).tasks[0].candidates.includes('role:admin'));

  await hire('leaver');
  const key = await publish(draw(['start > a > end'], { nodes: { a: to('leaver') } }));
  const [early, late] = [await start(key), await start(key)];
  // Taking the document away and putting it back is a write that was slow to arrive.
  const underWay = await orders.findOneAndDelete({ _id: late.id });
  await admin.patch('/api/admin/users/leaver', { status: 'disabled' });
  await rescued(early);
  await orders.insertOne(underWay);

  await rescued(late);
  expect((await read(admin, late)).history.map(({ action }) => action)).toEqual(['submit', 'fallback']);
});
