import { freePort, startPortal } from '@orrery/test-kit';
import Provider from 'oidc-provider';
import { generate } from 'otplib';
import { expect, expectAccessible, test } from '../fixtures.ts';

test('a reset password must be changed, and one-time codes then guard the sign-in', async ({ page, portal }) => {
  const { username } = await portal.admin.createUser();
  await portal.admin.put(`/api/admin/users/${username}/password`, { password: 'handed-over-1', mustChange: true });
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  const fill = (label, value) => page.getByLabel(label, { exact: true }).fill(value);
  const begin = async (password) => {
    await page.goto('/profile');
    await fill('Username', username);
    await fill('Password', password);
    await press('Sign in');
  };

  await begin('handed-over-1');
  await expect(page.getByLabel('New password', { exact: true })).toBeFocused();
  for (const password of ['short', 'all-my-own-2']) {
    await fill('New password', password);
    await fill('Repeat the new password', password);
    await press('Sign in');
    if (password === 'short') await expect(page.getByRole('alert')).toHaveText('Use at least 8 characters.');
  }

  await fill('Confirm with your password', 'all-my-own-2');
  await press('Set up');
  await expect(page.getByRole('img', { name: 'QR code' })).toBeVisible();
  await fill('One-time code', await generate({ secret: await page.locator('form code').innerText() }));
  await press('Turn on');
  await expect(page.locator('li code')).toHaveCount(10);
  const recovery = await page.locator('li code').first().innerText();
  await expectAccessible(page);

  await page.context().clearCookies();
  await begin('all-my-own-2');
  await fill('One-time or recovery code', 'not-a-code');
  await press('Sign in');
  await expect(page.getByRole('alert')).toContainText('wrong');
  await fill('One-time or recovery code', recovery);
  await press('Sign in');
  await expect(page.getByText('One-time codes are on.')).toBeVisible();
});

test('single sign-on leads back to the page that was asked for', async ({ page }) => {
  const issuer = `http://127.0.0.1:${await freePort()}`;
  const env = { ORRERY_OIDC_ISSUER: issuer, ORRERY_OIDC_CLIENT_SECRET: 'secret', ORRERY_OIDC_LABEL: 'Acme ID' };
  const own = await startPortal({ demo: false, env });
  const clients = [
    { client_id: 'orrery', client_secret: 'secret', redirect_uris: [`${own.url}/api/admin/sso/callback`] },
  ];
  const server = new Provider(issuer, { clients }).listen(new URL(issuer).port, '127.0.0.1');
  // The provider's own pages ask for a web font.
  await page.route(
    ({ hostname }) => hostname !== '127.0.0.1',
    (route) => route.abort(),
  );
  try {
    await page.goto(`${own.url}/profile`);
    await page.getByRole('link', { name: 'Acme ID' }).click();
    await page.locator('[name=login]').fill('grace');
    await page.locator('[name=password]').fill('any');
    await page.getByRole('button', { name: 'Sign-in' }).click();
    await page.getByRole('button', { name: 'Continue' }).click();
    await expect(page.getByRole('heading', { name: 'grace' })).toBeVisible();
    await expect(page.getByLabel('Current password')).toHaveCount(0);
  } finally {
    server.close();
    await own.stop();
  }
});
