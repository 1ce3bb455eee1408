import { readFileSync } from 'node:fs';
import { expect, expectAccessible, test } from '../fixtures.ts';
import { screenOf, unique } from './screen.ts';

const file = (name, text) => ({ name, mimeType: 'application/json', buffer: Buffer.from(text) });

async function downloaded(page, press, button) {
  const [download] = await Promise.all([page.waitForEvent('download'), press(button)]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

test('people are previewed, refused by row, imported and exported', async ({ page, portal, signIn }) => {
  const { dialog, row, press, confirm, search } = screenOf(page);
  const [username, post] = [unique('ines'), unique('Welder')];
  const preview = async (chosen) => {
    await press('Import');
    await dialog.locator('input[type=file]').setInputFiles(chosen);
    await press('Preview');
  };
  await signIn('admin', '/admin/system/principal');
  expect((await downloaded(page, press, 'Template')).name).toBe('people-template.xlsx');

  await preview(file('people.csv', `username,name,email\n${username},Ines,not-mail`));
  await expect(dialog).toContainText(/Line 2\s*email\s*"not-mail" is not an e-mail address/);
  await dialog.getByRole('button', { name: 'Import' }).click();
  await expect(dialog).toContainText('Mend the file');
  await expectAccessible(page);
  await confirm('Cancel');

  await preview(file('people.csv', `用户名;姓名;岗位\n${username};<i>Ines</i>;${post}`));
  await expect(dialog).toContainText('1 to create, 0 to change');
  expect((await portal.admin.send('GET', `/api/admin/users/${username}`)).status).toBe(404);
  await confirm('Import');
  await search(username);
  await expect(row(username)).toContainText(/<i>Ines<\/i>.*No password/s);
  await expect(page.getByRole('row')).toHaveCount(2);

  const { name, bytes } = await downloaded(page, press, 'Export');
  await preview(file(name, bytes));
  await expect(dialog).toContainText('0 to create, 0 to change, 1 unchanged');
  await confirm('Cancel');

  await page.goto('/admin/system/post');
  await press('Delete', post);
  await dialog.getByRole('button', { name: 'Delete' }).click();
  await expect(page.getByText(`in use by the users ${username}`)).toBeVisible();
  await press('Edit', post);
  await dialog.getByLabel('Name').fill(`${post} II`);
  await confirm();
  await expect(row(`${post} II`)).toBeVisible();
  await expectAccessible(page);
});

test('a menu file is imported after a preview of its differences, and exported', async ({ page, portal, signIn }) => {
  const { dialog, fill, press, confirm, search } = screenOf(page);
  const module = unique('OFFICE').toUpperCase();
  const preview = async (title) => {
    await press('Import');
    const menu = [{ id: 'p', name: 'part', title, path: '/part', component: 'views/part' }];
    await dialog.locator('input[type=file]').setInputFiles(file('menu.json', JSON.stringify(menu)));
    await fill({ Module: module });
    await press('Preview');
  };
  await signIn('admin', '/admin/system/resource');
  await preview('Parts');
  await expect(dialog).toContainText('2 to add, 0 to change');
  await confirm('Import');
  await preview('Spares');
  await expect(dialog).toContainText(/title\s*Parts\s*→\s*Spares/);
  await confirm('Import');
  expect((await downloaded(page, press, 'Export')).bytes.toString()).toContain('"Spares"');

  await search('principal:delete');
  await press('1 route', 'ADMIN:system:principal:delete');
  await expect(dialog).toContainText('DELETE /api/admin/users/:username');
  await expectAccessible(page);
  await portal.admin.delete(`/api/admin/resources/${module}/nodes/${module}`);
});
