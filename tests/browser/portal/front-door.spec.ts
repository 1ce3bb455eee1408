import { expect, test } from '../fixtures.ts';

test(
  'one sign-in reaches all three apps, and a revoked grant reaches the open page',
  { tag: '@core' },
  async ({ page, portal }) => {
    const role = await portal.admin.createRole(['ADMIN:system:principal:create', 'HMI:equipment']);
    const { username, password } = await portal.admin.createUser({ roles: [role, 'employee'] });
    const failed: string[] = [];

    await page.goto('/hmi/equipment');
    await page.getByLabel('Username').fill(username);
    await page.getByLabel('Password', { exact: true }).fill(password);
    page.on('response', (answer) => answer.status() >= 400 && failed.push(`${answer.status()} ${answer.url()}`));
    await page.getByRole('button', { name: 'Sign in', exact: true }).click();
    await expect(page.getByRole('table').first()).toBeVisible();
    await expect(page).toHaveURL('/hmi/equipment');

    const todo = page.waitForResponse(/\/api\/work-orders\/orders\?/);
    await page.goto('/work-orders/todo');
    expect((await todo).status()).toBe(200);

    await page.goto('/admin/system/principal');
    await expect(page.getByRole('cell', { name: 'Ada Moreno' })).toBeVisible();
    const add = page.getByRole('button', { name: /^Add/ });
    await expect(add).toBeVisible();
    await portal.admin.put(`/api/admin/roles/${role}/grants`, { grants: ['ADMIN:system:principal'] });
    await expect(add).toBeHidden();
    expect(failed).toEqual([]);
  },
);

test(
  "the API docs show each route's permission, and call it as the signed-in user",
  { tag: '@core' },
  async ({ page, signIn }) => {
    await signIn('ada', '/api/');
    const operation = page.locator('.opblock-get', { has: page.locator('[data-path="/api/admin/me"]') });
    await operation.getByRole('button').first().click();
    await expect(operation.getByRole('row', { name: /x-permission/ })).toContainText('signed-in');
    await operation.getByRole('button', { name: 'Try it out' }).click();
    await operation.getByRole('button', { name: 'Execute' }).click();
    await expect(operation.locator('.live-responses-table')).toContainText('Ada Moreno');

    await page.getByRole('navigation').getByRole('link', { name: 'hmi' }).click();
    await expect(page.locator('[data-path="/api/hmi/stations"]').first()).toBeVisible();
  },
);
