import { expect, test } from 'vitest';
import { mayReach, postJson } from './outbound.ts';
import { startReceiver } from './receiver.fixture.ts';

const post = (url, allowed, timeoutSeconds = 30) => postJson({ url, allowed, timeoutSeconds, body: '{}' });

test('a private address is reached only if it is listed, however it is written', async () => {
  const { port, requests } = await startReceiver();
  for (const host of ['127.0.0.1', 'localhost', '2130706433', '[::ffff:127.0.0.1]'])
    await expect(post(`http://${host}:${port}`, ['10.0.0.0/8'])).rejects.toThrow('ORRERY_WEBHOOK_ALLOW');
  expect(requests).toEqual([]);
  for (const entry of ['127.0.0.1', '127.0.0.0/8']) await post(`http://127.0.0.1:${port}`, [entry]);
  await post(`http://localhost:${port}`, ['127.0.0.1']);
  expect(requests).toHaveLength(3);
});

test('addresses are told apart by their range', () => {
  for (const address of ['10.1.2.3', '172.16.0.1', '192.168.1.1', '169.254.1.1', '100.64.0.1', '::1', 'fd00::1'])
    expect(mayReach('erp', address, []), address).toBe(false);
  expect(mayReach('erp', '10.1.2.3', ['ERP'])).toBe(true);
  expect(mayReach('erp', '172.32.0.1', [])).toBe(true);
});

test('a redirect is not followed, and silence ends at the time limit', async () => {
  const elsewhere = await startReceiver();
  const moved = await startReceiver({ status: 307, headers: { location: elsewhere.url } });
  expect(await post(moved.url, ['127.0.0.1'])).toMatchObject({ ok: false, status: 307 });
  expect(elsewhere.requests).toEqual([]);
  const silent = await startReceiver({ silent: true });
  await expect(post(silent.url, ['127.0.0.1'], 0.2)).rejects.toThrow('No answer within');
});
