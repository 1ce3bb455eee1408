import { expect, expectAccessible, test } from '../fixtures.ts';
import { screenOf, unique } from './screen.ts';

test('a user is added, edited, given a role, reset, disabled and deleted', async ({ page, portal, signIn }) => {
  const { dialog, row, field, fill, choose, press, confirm, search } = screenOf(page);
  const username = unique('nora');
  const name = '<b>Nora</b> 诺拉';
  const role = await portal.admin.createRole([]);
  const stored = () => portal.admin.get(`/api/admin/users/${username}`);
  const signsIn = async (password) =>
    (await portal.anonymous.send('POST', '/api/admin/sessions', { username, password, newPassword: `${password}!` }))
      .status;
  await signIn('admin', '/admin/system/principal');
  await expect(row('ada')).toBeVisible();
  await expectAccessible(page);

  await test.step("a refused form keeps its values and shows the service's error at the field", async () => {
    await press('Add user');
    await expect(field('Name')).toBeFocused();
    await press('Save');
    await expect(dialog.getByText('This is required.')).toHaveCount(3);
    await fill({ Name: name, Username: 'ada', Email: 'nora@example.com', Password: 'first-password-1' });
    await press('Save');
    await expect(field('Username')).toHaveAttribute('aria-invalid', 'true');
    await expect(field('Username')).toBeFocused();
    await expect(field('Name')).toHaveValue(name);
    await expectAccessible(page);
    await fill({ Username: username });
    await confirm();
    await search(username);
    await expect(row(username)).toContainText(name);
  });

  await test.step("someone else's edit is a conflict, and the next try works", async () => {
    await press('Edit', username);
    await fill({ Email: '' });
    await portal.admin.patch(`/api/admin/users/${username}`, { name: 'Nora Berg' });
    await press('Save');
    await expect(dialog.getByRole('alert')).toBeVisible();
    await confirm('Cancel');
    await expect(row(username)).toContainText('Nora Berg');
    await expect(row(username).getByRole('button', { name: 'Edit' })).toBeFocused();
    await press('Edit', username);
    await fill({ Email: '' });
    await confirm();
    await expect(row(username)).not.toContainText('nora@example.com');
  });

  await press('Set roles', username);
  await choose('Roles', role);
  await dialog.getByRole('heading').click();
  await confirm();
  await expect(row(username)).toContainText(role);

  await press('Reset password', username);
  await fill({ 'New password': 'second-password-2' });
  await confirm();
  expect(await signsIn('second-password-2')).toBe(201);

  await row(username).getByRole('checkbox').check();
  await page.getByRole('button', { name: 'Disable' }).first().click();
  await confirm('Disable');
  await expect(row(username)).toContainText('Disabled');
  expect(await stored()).toMatchObject({ name: 'Nora Berg', status: 'disabled', roles: [role] });

  await row(username).getByRole('button', { name: 'Delete' }).dblclick();
  await expect(dialog).toHaveCount(1);
  await page.keyboard.press('Escape');
  await expect(dialog).toBeHidden();
  await press('Delete', username);
  await confirm('Delete');
  await expect(page.getByText('Nothing matches these filters.')).toBeVisible();
  await expect(stored()).rejects.toThrow('404');
});

test('the list lives in the address, steps back from an emptied page, and recovers from a failure', async ({
  page,
  portal,
  signIn,
}) => {
  const { row, press, confirm, search } = screenOf(page);
  const team = unique('team');
  for (const letter of 'abc')
    await portal.admin.createUser({ username: `${team}-${letter}`, name: `Person ${letter}` });
  await signIn('admin', '/admin/system/principal?pageSize=2');
  await search(team);
  await expect(page.getByText('1–2 of 3')).toBeVisible();
  await press('Username');
  await expect(row('Person c')).toBeVisible();
  await press('Next page');
  await expect(page).toHaveURL(new RegExp(`q=${team}&sort=-username&page=2`));
  await page.reload();
  await press('Delete', 'Person a');
  await confirm('Delete');
  await expect(page.getByText('1–2 of 2')).toBeVisible();

  await page.route('**/api/admin/users?*', (route) => route.abort(), { times: 1 });
  await search(`${team}-b`);
  await expect(page.getByRole('alert')).toContainText('cannot be reached');
  await press('Retry');
  await expect(page.getByText('1–1 of 1')).toBeVisible();

  await page.setViewportSize({ width: 375, height: 720 });
  await expect(row('Person b').getByRole('button', { name: 'Delete' })).toBeInViewport({ ratio: 1 });
  await expectAccessible(page);
});
