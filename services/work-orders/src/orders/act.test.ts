import { until } from '@orrery/test-kit';
import { expect, test } from 'vitest';
import { act, API, attempt, draw, idsIn, list, otherwise, over, read, to, useOffice } from '../office.fixture.ts';

const office = useOffice();
const nodesOf = (order) => order.tasks.map((task) => task.node).sort();

test('an order goes by the amount as its approver changed it, and its history says so', async () => {
  const { cleo, lena, fay, publish, start } = office;
  const key = await publish(
    draw(['start > manager > xor > finance > end', 'xor > end'], {
      nodes: {
        manager: { assign: [{ variable: 'creatorLeader' }], fields: { amount: 'write' } },
        finance: { assign: [{ role: 'finance' }] },
      },
      edges: { 'xor>finance': over(5000), 'xor>end': otherwise },
    }),
  );
  const order = await start(key, { amount: 100 });
  expect(order).toMatchObject({ status: 'open', creator: 'cleo', process: { key, version: 1 } });
  expect(order.number).toMatch(/^WO-\d{6}$/);
  expect(order.actions.map(({ action }) => action)).toEqual(['urge', 'withdraw', 'comment']);
  expect((await attempt(cleo, order, 'approve')).status).toBe(403);

  const raised = await act(lena, order, 'approve', { data: { amount: 9000 }, comment: 'Quoted higher' });
  expect(raised.tasks).toMatchObject([{ node: 'finance', candidates: ['role:finance'] }]);
  expect(raised.history.at(-1)).toMatchObject({
    actor: 'lena',
    node: 'manager',
    next: ['finance'],
    comment: 'Quoted higher',
    tookMs: expect.any(Number),
    changes: [{ field: 'amount', from: 100, to: 9000 }],
  });
  expect(await act(fay, order, 'approve')).toMatchObject({ status: 'completed', tasks: [] });
  expect(await act(cleo, order, 'reopen')).toMatchObject({ status: 'open', tasks: [{ node: 'finance' }] });
  expect(await read(cleo, order)).not.toHaveProperty('closedAt');
});

test('a named outcome can be sent as the action, and a misspelt action is refused by name', async () => {
  const { ada, cleo, publish, start } = office;
  const key = await publish(draw(['start > a > end', 'a > b > end'], { edges: { 'a>b': { on: 'refer' } } }));
  const order = await start(key);
  expect((await attempt(ada, order, 'aprove')).body).toMatchObject({
    status: 400,
    errors: [{ path: 'action', message: expect.stringMatching(/"aprove".*approve.*refer/) }],
  });
  expect((await attempt(ada, order, 'refer', { outcome: 'approve' })).status).toBe(400);
  expect((await attempt(cleo, order, 'refer')).status).toBe(403);

  const referred = await act(ada, order, 'refer');
  expect(nodesOf(referred)).toEqual(['b']);
  expect(referred.history.at(-1)).toMatchObject({ action: 'approve', outcome: 'refer' });
  expect((await attempt(ada, order, 'refer')).status).toBe(400);
});

test('a start that leads straight to the end completes at once, and all four lists still load', async () => {
  const order = await office.start(await office.publish(draw(['start > end'])), {}, {}, office.admin);
  expect(order.status).toBe('completed');
  expect(await idsIn(office.admin, 'view=todo')).not.toContain(order.id);
  for (const view of ['created', 'related', 'all'])
    expect(await idsIn(office.admin, `view=${view}`)).toContain(order.id);
});

test('open orders finish on their own version and form when the process is changed and retired', async () => {
  const { admin, ada, cleo, publish, start } = office;
  const key = await publish(draw(['start > a > end']));
  const order = await start(key, { amount: 1 });
  await publish(
    draw(['start > b > c > end'], { form: { fields: [{ key: 'why', type: 'text', required: true }] } }),
    key,
  );
  expect((await start(key, { why: 'New form' })).process.version).toBe(2);
  await admin.patch(`${API}/processes/${key}`, { retired: true });

  const refused = await cleo.send('POST', `${API}/orders`, { process: key, title: 'Late', data: { why: 'x' } });
  expect(refused).toMatchObject({ status: 409, body: { code: 'retired' } });
  expect((await read(ada, order)).definition?.form.fields).toMatchObject([{ key: 'amount' }]);
  expect(await act(ada, order, 'approve')).toMatchObject({ status: 'completed', process: { version: 1 } });
});

test('a task whose only approver is disabled or deleted goes to the administrators', async () => {
  const { admin, hire, publish, start } = office;
  await Promise.all([hire('leaver'), hire('gone')]);
  const key = await publish(draw(['start > a > end'], { nodes: { a: { ...to('leaver', 'gone'), mode: 'all' } } }));
  const before = await start(key);
  await admin.patch('/api/admin/users/leaver', { status: 'disabled' });
  await admin.delete('/api/admin/users/gone');

  expect((await start(key)).tasks).toMatchObject([{ candidates: ['role:admin'] }]);
  await until('the open tasks to be rescued', async () =>
    (await read(admin, before)).tasks.every(({ candidates }) => candidates.join() === 'role:admin'),
  );
  await act(admin, before, 'approve');
  expect((await act(admin, before, 'approve')).status).toBe('completed');
});

test('a bad cell is named by row and column, and rich text is stored clean', async () => {
  const fields = [
    {
      key: 'items',
      type: 'table',
      label: 'Items',
      fields: [{ key: 'qty', type: 'number', label: 'Quantity', required: true }],
    },
    { key: 'notes', type: 'richtext' },
    { key: 'site', type: 'select', dictionary: 'sites' },
    { key: 'buyer', type: 'user' },
  ];
  const items = [
    { value: 'north', label: 'North' },
    { value: 'old', label: 'Old', disabled: true },
  ];
  await office.admin.post('/api/admin/dictionaries', { key: 'sites', name: 'Sites', items });
  const process = await office.publish(draw(['start > a > end'], { form: { fields } }));
  const data = { items: [{ qty: 1 }, {}], site: 'old', buyer: 'nobody' };
  const { status, body } = await office.cleo.send('POST', `${API}/orders`, { process, title: 'Parts', data });
  expect(status).toBe(400);
  expect(body.errors.map(({ path }) => path)).toEqual(['data.items.1.qty', 'data.site', 'data.buyer']);
  expect(body.errors[0].message).toBe('Items, row 2, Quantity: Required.');

  const notes = '<p onclick="x()">Hi<script>x()</script> <a href="javascript:x()">there</a></p>';
  const order = await office.start(process, { notes, site: 'north', buyer: 'bob' });
  expect(order.data.notes).toBe('<p>Hi <a rel="noopener noreferrer" target="_blank">there</a></p>');
});

test('a read-only field cannot be set, and a hidden value is in no answer, history entry or export', async () => {
  const { ada, bob, cleo, publish, start } = office;
  const form = {
    fields: [
      { key: 'amount', type: 'number' },
      { key: 'salary', type: 'text' },
    ],
  };
  const nodes = { a: { fields: { salary: 'write' } }, b: { ...to('bob'), fields: { salary: 'hidden' } } };
  const key = await publish(draw(['start > a > b > end'], { form, nodes }));
  const order = await start(key, { amount: 5, salary: 'secret-one' });
  await act(ada, order, 'approve', { data: { salary: 'secret-two' } });

  const refusals = [
    await attempt(bob, order, 'approve', { data: { amount: 6 } }),
    await attempt(bob, order, 'approve', { data: { salary: 'x' } }),
  ];
  expect(refusals.map(({ status }) => status)).toEqual([400, 400]);
  const exported = (who) => who.get(`${API}/orders/export?view=related&process=${key}`);
  const seen = [
    refusals,
    await read(bob, order),
    await list(bob, 'view=todo'),
    await act(bob, order, 'approve'),
    await read(bob, order),
    await exported(bob),
  ];
  expect(JSON.stringify(seen)).not.toContain('secret');
  expect(await exported(bob)).toContain(order.number);
  expect(await exported(cleo)).toContain('secret-two');
});

test('a transfer carries its note, and the former handler still finds the order under "related"', async () => {
  const { fay, bob, publish, start } = office;
  const order = await start(
    await publish(draw(['start > a > end'], { nodes: { a: { assign: [{ role: 'finance' }] } } })),
  );
  expect((await bob.send('GET', `${API}/orders/${order.id}`)).status).toBe(404);
  expect((await attempt(bob, order, 'comment', { comment: 'Hello' })).status).toBe(404);

  await act(fay, order, 'transfer', { to: 'bob', comment: 'You know this supplier' });
  expect((await read(bob, order)).tasks).toMatchObject([
    { mine: true, note: { by: 'fay', text: 'You know this supplier' } },
  ]);
  expect(await idsIn(fay, 'view=todo')).not.toContain(order.id);
  expect(await idsIn(fay, 'view=related')).toContain(order.id);
});

test('each action needs its own button, and urging is limited', async () => {
  const { admin, cleo, publish, start } = office;
  const limited = await admin.createUser({ grants: ['WORK:order:comment'] });
  const order = await start(await publish(draw(['start > a > end'], { nodes: { a: to(limited.username) } })));
  expect((await read(limited, order)).actions).toEqual([{ action: 'comment' }]);
  expect((await attempt(limited, order, 'approve')).body).toMatchObject({
    status: 403,
    permission: ['WORK:order:approve'],
  });

  await act(cleo, order, 'urge');
  const again = await attempt(cleo, order, 'urge');
  expect(again.status).toBe(429);
  expect(Number(again.headers.get('retry-after'))).toBeGreaterThan(0);
});

test('bulk approval gives a result for each order, and approves none twice', async () => {
  const { ada, publish, start } = office;
  const [mine, theirs] = [
    await publish(draw(['start > a > b > end'])),
    await publish(draw(['start > a > end'], { nodes: { a: to('bob') } })),
  ];
  const orders = [await start(mine), await start(theirs)].map(({ id }) => ({ id }));
  const send = () =>
    ada.post(`${API}/bulk-approvals`, { orders: [...orders, orders[0]] }, { 'idempotency-key': 'bulk' });
  const first = await send();
  expect(first.results).toMatchObject([{ ok: true }, { ok: false, status: 404 }]);
  expect(await send()).toEqual(first);
  expect(nodesOf(await read(ada, orders[0]))).toEqual(['b']);
});

test('a delegate takes open tasks of the named processes while it lasts, and a handover moves them for good', async () => {
  const { admin, hire, publish, start } = office;
  const [away, standIn, heir] = await Promise.all([hire('away'), hire('stand-in'), hire('heir')]);
  const twice = draw(['start > a > b > end'], { nodes: { a: to('away'), b: to('away') } });
  const inTurn = draw(['start > a > end'], { nodes: { a: { ...to('ada', 'away'), mode: 'sequence' } } });
  const [covered, other, queued] = [
    await start(await publish(twice)),
    await start(await publish(twice)),
    await start(await publish(inTurn)),
  ];

  const wanted = { to: 'stand-in', endsAt: '2999-01-01T00:00:00Z', processes: [covered.process.key] };
  expect((await standIn.send('POST', `${API}/delegations`, { ...wanted, from: 'away' })).status).toBe(403);
  const { id } = await away.post(`${API}/delegations`, wanted);
  expect(await idsIn(standIn, 'view=todo')).toEqual([covered.id]);
  expect((await attempt(standIn, other, 'approve')).status).toBe(404);
  expect((await act(standIn, covered, 'approve')).history.at(-1)).toMatchObject({
    actor: 'stand-in',
    onBehalfOf: 'away',
  });
  await away.delete(`${API}/delegations/${id}`);
  expect(await idsIn(standIn, 'view=todo')).toEqual([]);

  expect(await admin.post(`${API}/handovers`, { from: 'away', to: 'heir' })).toEqual({ orders: 3, more: false });
  await act(office.ada, queued, 'approve');
  expect(await idsIn(heir, 'view=todo')).toEqual([queued.id, other.id, covered.id]);
  expect(await idsIn(away, 'view=todo')).toEqual([]);
});
