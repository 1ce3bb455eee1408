import { until } from '@orrery/test-kit';
import { expect, test } from 'vitest';
import { act, API, draw, list, read, to, useOffice } from '../office.fixture.ts';

const office = useOffice();

async function startWithChild(price = {}) {
  const { publish, start, bob, admin } = office;
  const form = { fields: [{ key: 'price', type: 'number', ...price }] };
  const process = await publish(
    draw(['start > quote > end'], { form, nodes: { quote: { ...to('bob'), fields: { price: 'write' } } } }),
  );
  const sub = { type: 'subprocess', process, input: { price: 'amount' }, output: { amount: 'price' } };
  const key = await publish(draw(['start > sub > a > end'], { nodes: { sub } }));
  await admin.patch(`${API}/processes/${process}`, { retired: true });
  const parent = await start(key, { amount: 10 });
  return { parent, child: () => until('the child order', () => read(bob, parent.children[0])) };
}

const settled = (order, isThere) =>
  until('the order to move', async () => {
    const now = await read(office.cleo, order);
    return isThere(now) && now;
  });

test('a child order gets its values, and gives its result back', async () => {
  const { parent, child } = await startWithChild();
  expect(await child()).toMatchObject({ parent: parent.id, creator: 'cleo', data: { price: 10 } });
  await act(office.bob, await child(), 'approve', { data: { price: 12 } });
  expect(await settled(parent, ({ tasks }) => tasks.length > 0)).toMatchObject({
    data: { amount: 12 },
    tasks: [{ node: 'a' }],
  });
});

test('a rejected child rejects its parent, and a withdrawn parent ends its child', async () => {
  const [rejected, withdrawn] = [await startWithChild(), await startWithChild()];
  await act(office.bob, await rejected.child(), 'reject');
  expect((await settled(rejected.parent, ({ status }) => status !== 'open')).status).toBe('rejected');

  const child = await withdrawn.child();
  await act(office.cleo, withdrawn.parent, 'withdraw');
  expect((await settled(child, ({ status }) => status !== 'open')).status).toBe('terminated');
});

test('a child that cannot start becomes a task for the administrators, with the reason', async () => {
  const { parent } = await startWithChild({ max: 5 });
  const stuck = await settled(parent, ({ tasks }) => tasks.length > 0);
  expect(stuck.tasks).toMatchObject([{ node: 'sub', candidates: ['role:admin'] }]);
  expect(stuck.history).toContainEqual(expect.objectContaining({ outcome: 'error', comment: 'price: At most 5.' }));
  expect((await act(office.admin, parent, 'approve')).tasks).toMatchObject([{ node: 'a' }]);
});

test('a process that starts itself stops at the nesting limit', async () => {
  await office.publish(
    draw(['start > sub > end'], { nodes: { sub: { type: 'subprocess', process: 'itself' } } }),
    'itself',
  );
  await office.start('itself');
  await until('the refusal', async () => (await list(office.admin, 'view=todo&process=itself')).total === 1);
  expect((await list(office.admin, 'view=all&process=itself')).total).toBe(6);
});
