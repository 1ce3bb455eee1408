import { setTimeout as sleep } from 'node:timers/promises';
import { Api, until } from '@orrery/test-kit';
import { beforeAll, expect, test } from 'vitest';
import { startReceiver } from '../hooks/receiver.fixture.ts';
import { act, API, attempt, draw, list, read, to, useOffice } from '../office.fixture.ts';

const settings = { ORRERY_WEBHOOK_ALLOW: '127.0.0.1' };
const office = useOffice(settings);
let second;
const viaSecond = (who) => new Api(second.url, who.token);
const actionsOf = (order, action) => order.history.filter((entry) => entry.action === action);

async function inboxOf(who, page = 1) {
  const { items } = await who.get(`${API}/notifications?pageSize=200&page=${page}`);
  return items.length < 200 ? items : [...items, ...(await inboxOf(who, page + 1))];
}

beforeAll(async () => void (second = await office.backend.start('work-orders', settings)), 120_000);

test('two people finish the last two branches at once: both succeed, and the next step opens once', async () => {
  const { ada, bob, publish, start } = office;
  const key = await publish(
    draw(['start > and1 > a > and2 > c > end', 'and1 > b > and2'], { nodes: { b: to('bob'), c: to('lena') } }),
  );
  for (let round = 0; round < 5; round += 1) {
    const order = await start(key);
    await Promise.all([act(ada, order, 'approve'), act(viaSecond(bob), order, 'approve')]);
    expect((await read(ada, order)).tasks).toMatchObject([{ node: 'c' }]);
  }
});

test('two people approve an any-one step at once: one succeeds, and the other is told who', async () => {
  const { fay, fin, publish, start } = office;
  const order = await start(
    await publish(draw(['start > a > b > end'], { nodes: { a: { assign: [{ role: 'finance' }] } } })),
  );
  const answers = await Promise.all([attempt(fay, order, 'approve'), attempt(viaSecond(fin), order, 'approve')]);
  const [approval, ...more] = actionsOf(await read(fay, order), 'approve');
  expect(more).toEqual([]);
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 409]);
  expect(answers.find(({ status }) => status === 409).body).toMatchObject({
    code: 'already-handled',
    by: { actor: approval.actor },
    detail: expect.stringContaining(approval.actor),
  });
});

test('50 simultaneous actions across two instances give one consistent history', async () => {
  const { ada, bob, fay, fin, lena, cleo, publish, start } = office;
  const signers = [ada, bob, fay, fin, lena];
  const a = { ...to(...signers.map(({ username }) => username)), mode: 'all' };
  const order = await start(await publish(draw(['start > a > b > end'], { nodes: { a, b: to('cleo') } })));
  const answers = await Promise.all(
    Array.from({ length: 50 }, (_, n) => {
      const who = n % 2 ? viaSecond(signers[n % 5]) : signers[n % 5];
      return n < 20 ? attempt(who, order, 'approve') : attempt(who, order, 'comment', { comment: `No. ${n}` });
    }),
  );

  const final = await read(cleo, order);
  const accepted = answers.filter(({ status }) => status === 200).map(({ body }) => body);
  expect([accepted.length, answers.filter(({ status }) => status === 409).length]).toEqual([35, 15]);
  expect(
    actionsOf(final, 'approve')
      .map(({ actor }) => actor)
      .sort(),
  ).toEqual(['ada', 'bob', 'fay', 'fin', 'lena']);
  expect(new Set(actionsOf(final, 'comment').map(({ comment }) => comment)).size).toBe(30);
  expect(final).toMatchObject({ revision: 36, tasks: [{ node: 'b' }] });
  for (const { history } of accepted) expect(final.history.slice(0, history.length)).toEqual(history);
});

test('a repeated Idempotency-Key returns the first result, also after the order has moved on', async () => {
  const { ada, cleo, publish } = office;
  const write = { fields: { amount: 'write' } };
  const process = await publish(draw(['start > a > b > end'], { nodes: { a: write, b: write } }));
  const key = (name) => ({ 'idempotency-key': name });
  const create = (who, title = 'Once') =>
    who.send('POST', `${API}/orders`, { process, title, data: { amount: 1 } }, key('new'));
  const created = await Promise.all([create(cleo), create(viaSecond(cleo)), create(cleo)]);
  const order = created[0].body;
  expect(created.map(({ status, body }) => [status, body])).toEqual(Array(3).fill([201, order]));
  expect((await create(cleo, 'Other')).body.code).toBe('idempotency-key-reused');
  expect((await create(ada)).body.id).not.toBe(order.id);

  const approve = (who) => attempt(who, order, 'approve', { data: { amount: 2 } }, key('yes'));
  const [first, twin] = await Promise.all([approve(ada), approve(viaSecond(ada))]);
  expect(twin.body).toEqual(first.body);
  await act(ada, order, 'approve', { data: { amount: 3 } });
  expect((await approve(ada)).body).toEqual(first.body);
  expect((await create(cleo)).body).toEqual(order);
  expect(actionsOf(await read(cleo, order), 'approve')).toHaveLength(2);
});

test('a repeated Idempotency-Key returns the first result however many keyed requests followed it', async () => {
  const { ada, cleo, publish } = office;
  const process = await publish(draw(['start > a > end']));
  const create = () => cleo.send('POST', `${API}/orders`, { process, title: 'Busy' }, { 'idempotency-key': 'busy' });
  const order = (await create()).body;
  const comment = async (_, n) =>
    (
      await attempt(
        n % 2 ? viaSecond(ada) : ada,
        order,
        'comment',
        { comment: `No. ${n}` },
        { 'idempotency-key': `c${n}` },
      )
    ).body;
  const commentAll = () => Promise.all(Array.from({ length: 45 }, comment));

  const first = await commentAll();
  expect(new Set(first.map(({ revision }) => revision)).size).toBe(45);
  await act(ada, order, 'approve');
  expect(await commentAll()).toEqual(first);
  expect((await create()).body).toEqual(order);
});

test('a deadline that passes while both instances are down fires once when they are back', async () => {
  const { service, cleo, publish, start } = office;
  const a = { deadline: { hours: 3 / 3600, action: 'escalate' } };
  const order = await start(await publish(draw(['start > a > end'], { nodes: { a } })));
  await Promise.all([service.kill(), second.kill()]);
  await until('the deadline to pass', () => new Date().toISOString() > order.dueAt);
  await Promise.all([service.restart(), second.restart()]);

  await until('the escalation', async () => actionsOf(await read(cleo, order), 'escalate').length > 0);
  // A later timer has been through both instances' loops by the time that it fires.
  const later = await start(
    await publish(draw(['start > wait > end'], { nodes: { wait: { type: 'timer', hours: 1 / 3600 } } })),
  );
  await until('the timer', async () => (await read(cleo, later)).status === 'completed');
  const final = await read(cleo, order);
  expect(actionsOf(final, 'escalate')).toHaveLength(1);
  expect(final).toMatchObject({ overdue: true, tasks: [{ candidates: ['user:ada', 'user:lena'] }] });
});

test('kill -9 during a stream of writes, 20 times: nothing acknowledged is lost or doubled, and every effect runs', async () => {
  const { service, admin, cleo, hire, publish } = office;
  await second.kill();
  const signer = await hire('signer');
  const { url, requests } = await startReceiver();
  await admin.post(`${API}/hooks`, { key: 'signed', name: 'Signed', kind: 'webhook', url });
  const a = { ...to('signer'), hooks: { leave: ['signed'] } };
  const child = await publish(draw(['start > end']));
  const process = await publish(
    draw(['start > a > sub > end'], { nodes: { a, sub: { type: 'subprocess', process: child } } }),
  );
  const acknowledged = [];
  let writing = true;
  let interrupted = 0;

  async function persist(who, path, body, key) {
    for (;;) {
      const answer = await who.send('POST', path, body, { 'idempotency-key': key }).catch(() => undefined);
      if (answer && answer.status < 300) return answer.body;
      if (answer && answer.status < 500) throw new Error(JSON.stringify(answer.body));
      interrupted += 1;
      await sleep(100);
    }
  }
  const writers = [1, 2, 3].map(async (writer) => {
    for (let n = 0; writing; n += 1) {
      const order = await persist(cleo, `${API}/orders`, { process, title: 'Stream' }, `new-${writer}-${n}`);
      await persist(signer, `${API}/orders/${order.id}/actions`, { action: 'approve' }, `yes-${writer}-${n}`);
      acknowledged.push(order);
    }
  });
  for (let round = 0; round < 20; round += 1) {
    const before = acknowledged.length;
    await until('more writes', () => acknowledged.length > before);
    await service.kill();
    await service.restart();
  }
  writing = false;
  await Promise.all(writers);

  expect(interrupted).toBeGreaterThanOrEqual(20);
  // An order completes only once its child has been started and has reported back, and each of those is an effect.
  await until(
    'every effect',
    async () => (await list(cleo, `view=created&process=${process}&status=open`)).total === 0,
  );
  for (const key of [process, child])
    expect((await list(cleo, `view=created&process=${key}`)).total).toBe(acknowledged.length);
  for (const order of acknowledged)
    expect((await read(cleo, order)).history.map(({ action }) => action)).toEqual(['submit', 'approve', 'subprocess']);

  // A webhook may be called twice, but then under one id. A notification is stored once.
  const ids = acknowledged.map(({ id }) => id).sort();
  const calls = () => new Map(requests.map(({ headers, body }) => [headers['webhook-id'], JSON.parse(body).order.id]));
  await until('every webhook', () => calls().size >= ids.length);
  expect([...calls().values()].sort()).toEqual(ids);
  for (const [who, event] of [
    [signer, 'assigned'],
    [cleo, 'ended'],
  ]) {
    const told = async () => (await inboxOf(who)).filter((one) => one.event === event && ids.includes(one.order));
    await until(`every "${event}" notification`, async () => (await told()).length >= ids.length);
    expect((await told()).map(({ order }) => order).sort()).toEqual(ids);
  }
}, 600_000);
