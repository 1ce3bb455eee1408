import type { Page } from '@playwright/test';
import { expect, test } from '../fixtures.ts';
import { fillSignIn } from './apps.fixture.ts';

/** Counts every byte that the browser receives, headers and API answers included. */
async function weigh(page: Page) {
  const devtools = await page.context().newCDPSession(page);
  const addresses: string[] = [];
  let bytes = 0;
  devtools.on('Network.requestWillBeSent', ({ request }) => addresses.push(request.url));
  devtools.on('Network.loadingFinished', ({ encodedDataLength }) => (bytes += encodedDataLength));
  await devtools.send('Network.enable');
  return { addresses, kilobytes: () => bytes / 1000 };
}

const JOURNEYS = [
  { to: 'ADMIN’s user list', username: 'admin', path: '/admin/system/principal', limit: 320 },
  { to: 'the to-do list', username: 'lena', path: '/work-orders/todo', limit: 480 },
];

// So that the to-do list has a row to draw, whatever other tests have done with the demo's orders.
test.beforeAll(async ({ portal }) => {
  await portal.admin.post('/api/work-orders/processes', {
    format: 1,
    key: 'weighing',
    name: 'Weighing',
    form: { fields: [] },
    nodes: [
      { id: 'start', type: 'start' },
      { id: 'check', type: 'task', name: 'Check', assign: [{ user: 'lena' }] },
      { id: 'end', type: 'end' },
    ],
    edges: [
      { from: 'start', to: 'check' },
      { from: 'check', to: 'end' },
    ],
  });
  await portal.admin.post('/api/work-orders/orders', { process: 'weighing', title: 'Weigh the portal', data: {} });
});

for (const { to, username, path, limit } of JOURNEYS) {
  test(`a cold visit weighs at most 65 KB to sign in, and ${limit} KB through to ${to}`, async ({ page, portal }) => {
    const scale = await weigh(page);
    await page.goto(path, { waitUntil: 'networkidle' });
    await expect(page.getByLabel('Username')).toBeVisible();
    const signInPage = scale.kilobytes();
    expect(signInPage).toBeGreaterThan(20);
    expect(signInPage).toBeLessThanOrEqual(65);

    await fillSignIn(page, { username, password: portal.password });
    await expect(page.getByRole('columnheader').first()).toBeVisible();
    await expect(page.getByRole('cell').nth(2)).toBeVisible();
    test.info().annotations.push({ type: 'KB', description: `sign-in ${signInPage}, in all ${scale.kilobytes()}` });
    expect(scale.kilobytes()).toBeLessThanOrEqual(limit);

    const me = await (await page.request.get('/api/admin/me')).json();
    const loaded = scale.addresses.flatMap((address) => /\/apps\/([^/]+)/.exec(address)?.[1] ?? []);
    expect(me.apps.map(({ name }) => name)).toEqual(expect.arrayContaining(loaded));
  });
}
