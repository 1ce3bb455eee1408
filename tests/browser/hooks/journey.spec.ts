import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { screenOf, unique } from '../admin/screen.ts';
import { expect, expectAccessible, test } from '../fixtures.ts';

const API = '/api/work-orders';

test('a script is written, tested, mended and retried, and a channel is added and tested', async ({
  page,
  portal,
  signIn,
  pageErrors,
}) => {
  const key = unique('hook');
  const { press, fill, field, confirm, dialog, row, search } = screenOf(page);
  const pressInHook = (name: string) => row(key).first().getByRole('button', { name, exact: true }).click();
  const close = () => dialog.getByRole('button', { name: 'Close' }).click();

  await signIn('admin', '/work-orders/design/hook');
  await press('Add hook');
  await expect(field('Signing secret')).toHaveValue(/^whsec_/);
  await dialog.getByText('Shell script', { exact: true }).click();
  await fill({ Name: key, Key: key, Script: 'cat; echo "<b>no stock</b>" >&2; exit 2', Retries: '0' });
  await expectAccessible(page);
  await confirm();

  await search(key);
  await pressInHook('Test');
  await fill({ 'Form values': 'amount' });
  await press('Run');
  await expect(dialog).toContainText('Give a JSON object');
  await fill({ 'Form values': '{"amount": 7}' });
  await press('Run');
  await expect(page.getByRole('region', { name: 'Attempt 1' })).toContainText(/"amount":7.*<b>no stock<\/b>/s);
  await expect(dialog).toContainText('It exited with 2.');
  await expectAccessible(page);
  await close();

  const nodes = [
    { id: 'start', type: 'start' },
    { id: 'book', type: 'hook', hook: key },
    { id: 'end', type: 'end' },
  ];
  const edges = [
    { from: 'start', to: 'book' },
    { from: 'book', to: 'end' },
  ];
  await portal.admin.post(`${API}/processes`, { format: 1, key, name: key, form: { fields: [] }, nodes, edges });
  const order = await portal.admin.post<{ id: string; number: string }>(`${API}/orders`, {
    process: key,
    title: 'Paper',
  });
  const orderNow = () => portal.admin.get(`${API}/orders/${order.id}`);
  await expect.poll(orderNow).toMatchObject({ tasks: [{ node: 'book' }] });

  await pressInHook('Edit');
  await fill({ Script: 'echo booked' });
  await confirm();
  await pressInHook('Runs');
  await expect(row(order.number)).toContainText('Failed');
  await press('Retry', order.number);
  await expect(row(order.number)).toContainText('Succeeded');
  await expect.poll(orderNow).toMatchObject({ status: 'completed' });
  await press('Output', order.number);
  await expect(page.getByRole('region', { name: 'Attempt 2' })).toHaveText('booked');
  await close();

  // This portal lists no private address, so the test message must not reach a receiver on loopback.
  let received = 0;
  const receiver = createServer((_request, response) => response.end(String((received += 1))));
  await once(receiver.listen(0, '127.0.0.1').unref(), 'listening');
  await page.getByRole('link', { name: 'Channels' }).click();
  await press('Add channel');
  await dialog.getByText('DingTalk', { exact: true }).click();
  const url = `http://127.0.0.1:${(receiver.address() as AddressInfo).port}/send?access_token=hush`;
  await fill({ Name: key, Key: key, 'Webhook address': url, 'Signing secret': 'SEC1' });
  await confirm();
  await search(key);
  await press('Edit', key);
  await expect(field('Webhook address')).toBeEmpty();
  await dialog.getByText('简体中文', { exact: true }).click();
  await confirm();
  expect(await portal.admin.get(`${API}/channels/${key}`)).toMatchObject({ language: 'zh-CN', signed: true });
  pageErrors.allow(/409|simpleReq/);
  await press('Test', key);
  await expect(page.getByText('ORRERY_WEBHOOK_ALLOW does not list it')).toBeVisible();
  expect(received).toBe(0);
  receiver.close();
  await press('Messages', key);
  await expect(dialog).toContainText('No order has sent a message here');
});

test("the demo's access request gets its account from a script", async ({ portal }) => {
  const data = { system: 'vpn', reason: 'On call' };
  const { id } = await portal.admin.post<{ id: string }>(`${API}/orders`, {
    process: 'access-request',
    title: 'VPN',
    data,
  });
  await portal.admin.post(`${API}/orders/${id}/actions`, { action: 'approve' });
  await expect
    .poll(() => portal.admin.get(`${API}/orders/${id}`))
    .toMatchObject({ status: 'completed', data: { account: 'vpn-admin' } });
});
