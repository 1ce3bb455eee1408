import { expect, expectAccessible, test } from '../fixtures.ts';
import { typeAndChoose } from '../options.ts';
import { screenOf, unique } from './screen.ts';

test("a role's change is foreseen, explained, dated and logged", async ({ page, portal, signIn }) => {
  const { dialog, row, fill, press, confirm, search } = screenOf(page);
  const role = await portal.admin.createRole(['ADMIN:system:post']);
  const { username } = await portal.admin.createUser({ username: unique('tess'), roles: [role] });
  const pick = (label, typed, option = typed) => typeAndChoose(page.getByLabel(label, { exact: true }), typed, option);

  await signIn('admin', `/admin/system/role?q=${role}`);
  await press('Set menu', role);
  await expect(dialog).toBeVisible();
  await search('system:post');
  await dialog.getByTitle('ADMIN:system:post:delete').getByRole('checkbox').check();
  await expect(dialog.locator('.impact')).toContainText(new RegExp(`${username}\\s*Gains ADMIN:system:post:delete`));
  await pick('Single API routes', 'GET /api/admin/departments');
  await dialog.getByRole('heading').click();
  await expect(dialog.locator('.impact')).toContainText('GET /api/admin/departments');
  await expectAccessible(page);
  await confirm();

  await page.goto('/admin/audit/access');
  await pick('User', username);
  await expect(row('Posts')).toContainText('Delete');
  await pick('Page, button or API route', 'DELETE /api/admin/posts');
  await expect(page.getByRole('heading', { name: 'Allowed', exact: true })).toBeVisible();
  await expect(page.getByText(`${role} is granted ADMIN:system:post:delete`)).toBeVisible();
  await expectAccessible(page);
  await page.goto(`/admin/audit/access?username=${username}&target=ADMIN:system:post:edit`);
  await expect(page.getByText('None of their roles has ADMIN:system:post:edit')).toBeVisible();
  await page.goto('/admin/audit/access?target=GET /api/admin/departments');
  await expect(row(username)).toContainText(role);
  await expectAccessible(page);

  await page.goto(`/admin/system/principal?q=${username}`);
  await press('Set roles', username);
  await fill({ [`${role} until`]: '2099-03-04' });
  await confirm();
  await expect(row(username)).toContainText('until Mar 4, 2099');

  await page.goto(`/admin/audit/change?key=${role}`);
  await expect(row('Set grants')).toContainText('ADMIN:system:post:delete');
  await expectAccessible(page);
});

test('someone online is signed out by force, and the log has it', async ({ page, portal, signIn, openAs }) => {
  const { row, press, confirm } = screenOf(page);
  const user = await portal.admin.createUser({ roles: ['employee'] });
  await user.delete('/api/admin/sessions/current');
  const theirs = await openAs(user, '/profile');
  await expect(theirs.getByRole('heading', { name: user.username })).toBeVisible();

  await signIn('admin', `/admin/audit/online?q=${user.username}`);
  await expect(row(user.username)).toContainText('Online');
  await expectAccessible(page);
  await press('Sign out', user.username);
  await confirm('Sign out');
  await expect(theirs.getByRole('heading', { name: 'Your sign-in has ended' })).toBeVisible();

  await page.goto(`/admin/audit/sign-in?username=${user.username}`);
  await expect(row('Forced out')).toContainText('By admin');
  await expectAccessible(page);
});

test("the portal's name and logo change in the open browser", async ({ page, portal, signIn }) => {
  const { dialog, fill, press, confirm } = screenOf(page);
  await signIn('admin', '/admin/system/setting');
  await page.getByRole('region', { name: 'Portal' }).getByRole('button', { name: 'Edit' }).click();
  await fill({ Name: 'Acme <Works>' });
  try {
    await confirm();
    await expect(page).toHaveTitle(/Acme <Works>/);
    await press('Choose');
    const buffer = await page.screenshot({ clip: { x: 0, y: 0, width: 48, height: 48 } });
    await dialog.locator('input[type=file]').setInputFiles({ name: 'logo.png', mimeType: 'image/png', buffer });
    await confirm();
    await expect(page.locator('img[src*="/portal/logo"]')).toHaveCount(2);
    await expectAccessible(page);
  } finally {
    await portal.admin.patch('/api/admin/settings', { name: 'Orrery' });
    await portal.admin.delete('/api/admin/settings/logo');
  }
});
