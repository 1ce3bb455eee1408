import { createHmac } from 'node:crypto';
import { openSocket, until } from '@orrery/test-kit';
import { expect, onTestFinished, test } from 'vitest';
import { startReceiver } from '../hooks/receiver.fixture.ts';
import { act, API, draw, useOffice } from '../office.fixture.ts';

const office = useOffice({ ORRERY_WEBHOOK_ALLOW: '127.0.0.1', ORRERY_PUBLIC_URL: 'http://portal.test' });

const inboxOf = async (who, order) =>
  (await who.get(`${API}/notifications`)).items.filter((one) => one.order === order.id);
const told = (who, order, event) =>
  until(`"${event}"`, async () => (await inboxOf(who, order)).find((one) => one.event === event));

async function listen(service, who) {
  const { socket, messages } = await openSocket(`${service.url}${API}/live`, who.headers);
  onTestFinished(() => socket.close());
  await until('the first counts', () => messages.length > 0);
  return { last: () => JSON.parse(messages.at(-1)), orders: () => messages.flatMap((one) => JSON.parse(one).orders) };
}

test('counts and changes arrive live from another instance, for those concerned only', async () => {
  const other = await office.backend.start('work-orders');
  const [ada, bob] = [await listen(other, office.ada), await listen(other, office.bob)];
  expect(ada.last()).toEqual({ todo: 0, unread: 0, orders: [] });
  const order = await office.start(await office.publish(draw(['start > a > end'])));
  await until('the counts to rise', () => ada.last().todo === 1 && ada.last().unread === 1);
  expect(ada.orders()).toEqual([order.id]);

  const [{ id }] = await inboxOf(office.ada, order);
  await office.bob.post(`${API}/notifications/read`, { ids: [id] });
  expect((await office.ada.get(`${API}/notifications?unread=true`)).total).toBe(1);
  await office.ada.post(`${API}/notifications/read`, { ids: [id] });
  await act(office.ada, order, 'approve');
  await until('the counts to fall', () => ada.last().todo === 0 && ada.last().unread === 0);
  expect(bob.orders()).toEqual([]);
  await other.stop();
});

test('the next step hears only once a countersign is decided, and nobody hears of their own deed', async () => {
  const nodes = {
    a: { assign: [{ role: 'finance' }], mode: 'all' },
    b: { assign: [{ user: 'bob' }], name: { en: 'Check', 'zh-CN': '复核' } },
  };
  const order = await office.start(await office.publish(draw(['start > a > b > end'], { nodes })));
  await act(office.fay, order, 'approve');
  await act(office.cleo, order, 'comment', { comment: 'Soon, please' });
  expect(await told(office.fin, order, 'commented')).toMatchObject({ comment: 'Soon, please', number: order.number });
  expect([...(await inboxOf(office.bob, order)), ...(await inboxOf(office.cleo, order))]).toEqual([]);

  await act(office.fin, order, 'approve');
  expect((await told(office.bob, order, 'assigned')).text).toEqual({
    en: '“Check” is waiting for you',
    'zh-CN': '“复核”等待您处理',
  });
  await act(office.bob, order, 'reject');
  expect((await told(office.cleo, order, 'ended')).text.en).toBe('The order was rejected');
});

test('a stand-in hears of the tasks of whoever is away', async () => {
  const [startsAt, endsAt] = [-1, 1].map((days) => new Date(Date.now() + days * 86_400_000).toISOString());
  const key = await office.publish(draw(['start > a > end']));
  await office.ada.post(`${API}/delegations`, { to: 'lena', startsAt, endsAt, processes: [key] });
  expect(await told(office.lena, await office.start(key), 'assigned')).toMatchObject({ read: false });
});

test('each chat service gets its own payload and signature, with no live mention', async () => {
  const receivers = {};
  const channels = { slack: {}, dingtalk: { secret: 'SEC1' }, feishu: { secret: 'key', language: 'zh-CN' }, wecom: {} };
  for (const [kind, more] of Object.entries(channels)) {
    receivers[kind] = await startReceiver({ body: { slack: 'ok', feishu: { code: 0 } }[kind] ?? { errcode: 0 } });
    await office.admin.post(`${API}/channels`, {
      key: kind,
      name: kind,
      kind,
      url: `${receivers[kind].url}?token=t`,
      ...more,
    });
  }
  const key = await office.publish({
    ...draw(['start > a > end']),
    name: 'Buy',
    notify: { channels: Object.keys(channels) },
  });
  const order = await office.start(key, {}, { title: '<!channel> & co' });
  const got = async (kind) => {
    const { url, body } = await until(kind, () => receivers[kind].requests[0]);
    return { query: Object.fromEntries(new URL(url, 'http://receiver').searchParams), ...JSON.parse(body) };
  };
  const hmac = (secret, text) => createHmac('sha256', secret).update(text).digest('base64');
  const text = (title, news = '“a” is waiting for ada') =>
    `[Orrery] ${order.number} ${title}\nBuy · ${news}\nhttp://portal.test/work-orders/order/${order.id}`;

  expect((await got('slack')).text).toBe(text('&lt;!channel&gt; &amp; co'));
  expect(await got('wecom')).toEqual({
    query: { token: 't' },
    msgtype: 'text',
    text: { content: text('＜!channel＞ & co') },
  });
  const [{ query, ...dingtalk }, feishu] = [await got('dingtalk'), await got('feishu')];
  expect(dingtalk).toEqual({ msgtype: 'text', text: { content: text('<!channel> & co') } });
  expect(query).toEqual({
    token: 't',
    timestamp: expect.stringMatching(/^\d{13}$/),
    sign: hmac('SEC1', `${query.timestamp}\nSEC1`),
  });
  expect(feishu).toMatchObject({
    msg_type: 'text',
    timestamp: expect.stringMatching(/^\d{10}$/),
    sign: hmac(`${feishu.timestamp}\nkey`, ''),
  });
  expect(feishu.content.text).toBe(text('＜!channel＞ & co', '“a”等待 ada 处理'));
});

test("a refusal with status 200 is a failure, which is retried; a channel's address stays secret", async () => {
  const { url, reply } = await startReceiver({ body: { errcode: 310000, errmsg: 'sign not match' } });
  const channel = { name: 'Desk', kind: 'dingtalk' };
  await office.admin.post(`${API}/channels`, {
    ...channel,
    key: 'desk',
    url: `${url}?access_token=hush`,
    secret: 'hush',
  });
  const saved = await office.admin.put(`${API}/channels/desk`, channel);
  expect(saved.signed).toBe(true);
  expect(JSON.stringify([saved, await office.admin.get(`${API}/channels`)])).not.toContain('hush');
  await expect(office.admin.post(`${API}/channels/desk/test`)).rejects.toThrow('sign not match');

  await office.start(await office.publish({ ...draw(['start > a > end']), notify: { channels: ['desk'] } }));
  const delivery = async () => (await office.admin.get(`${API}/channels/desk/deliveries`)).items[0];
  await until('a failure', async () => (await delivery()).error);
  reply.body = { errcode: 0 };
  await until('the retry', async () => (await delivery()).status === 'sent');
});
