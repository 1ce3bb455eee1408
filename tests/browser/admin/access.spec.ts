import { expect, expectAccessible, test } from '../fixtures.ts';
import { screenOf, unique } from './screen.ts';

test("a role's menu, set in the tree, reaches its member's open page", async ({ page, portal, signIn, openAs }) => {
  const { dialog, row, fill, press, confirm, search } = screenOf(page);
  const key = unique('clerk');
  const box = (name) => dialog.getByRole('checkbox', { name, exact: true });
  const grants = async () => (await portal.admin.get(`/api/admin/roles/${key}`)).grants;
  await signIn('admin', '/admin/system/role');
  await press('Add role');
  await fill({ Name: 'Clerk', Key: key });
  await confirm();
  await search(key);
  await press('Set menu', key);
  await box('Users').check();
  await expectAccessible(page);
  await confirm();
  expect(await grants()).toEqual(['ADMIN:system:principal']);

  const member = await openAs(await portal.admin.createUser({ roles: [key] }), '/admin/system/principal');
  await expect(screenOf(member).row('ada')).toBeVisible();
  await expect(member.getByRole('button', { name: /^(Add user|Edit|Delete)$/ })).toHaveCount(0);

  await press('Set menu', key);
  await box('All in Users, now and later').check();
  await confirm();
  expect(await grants()).toEqual(['ADMIN:system:principal:*']);
  await expect(member.getByRole('button', { name: 'Add user' })).toBeVisible();

  await press('Set menu', key);
  await press('Expand Users');
  await dialog.getByTitle('ADMIN:system:principal:create').getByRole('checkbox').uncheck();
  await confirm();
  await expect(member.getByRole('button', { name: 'Add user' })).toBeHidden();
  await expect(screenOf(member).row('ada').getByRole('button', { name: 'Edit' })).toBeVisible();

  await press('Delete', key);
  await confirm('Delete');
  await expect(page.getByRole('alert')).toContainText('user-');
  await expect(row(key)).toBeVisible();
});

test(
  'a menu added in the browser opens an existing view, and is retitled, moved and deleted',
  { tag: '@core' },
  async ({ page, signIn }) => {
    const { row, fill, choose, press, confirm } = screenOf(page);
    const name = unique('staff');
    const entry = (title) => page.getByRole('navigation').getByRole('link', { name: title, exact: true }).first();
    const titleAbove = (title) => row(title).locator('xpath=preceding-sibling::tr[1]/td[1]');
    await signIn('admin', '/admin/system/resource');
    await press('Add below', 'People and access');
    await fill({ Title: 'Staff', 'Chinese title': '员工', Name: 'role' });
    await choose('View', 'views/system/principal');
    await press('Save');
    await expect(page.getByText('already has the code')).toBeVisible();
    await expectAccessible(page);
    await fill({ Name: name });
    await confirm();

    await entry('Staff').click();
    await expect(page).toHaveURL(`/admin/system/${name}`);
    await expect(row('ada').getByRole('button', { name: 'Edit' })).toBeVisible();

    await entry('Resources').click();
    await press('Edit', 'Staff');
    await fill({ Title: 'Colleagues' });
    await confirm();
    await expect(entry('Colleagues')).toBeVisible();

    await row('Colleagues').getByText('Colleagues').dragTo(row('Roles').getByText('Roles'));
    await expect(titleAbove('Colleagues')).toHaveText('Users');
    await press('Move Colleagues up');
    await expect(titleAbove('Colleagues')).toHaveText('People and access');
    await expectAccessible(page);

    await press('Delete', 'Colleagues');
    await confirm('Delete');
    await expect(entry('Colleagues')).toBeHidden();
  },
);

test('a tree of 5,000 resources draws few rows, and all can be reached and granted', async ({
  page,
  portal,
  signIn,
}) => {
  const { dialog, row, press, search, confirm } = screenOf(page);
  const module = unique('BIG').replace('-', '').toUpperCase();
  const node = (type, name, children) => ({ id: name, name, title: name, type, children });
  const pages = Array.from({ length: 500 }, (_, index) => ({
    ...node(
      'MN',
      `page${index}`,
      Array.from({ length: 9 }, (_, button) => node('BT', `button${index}x${button}`)),
    ),
    componentPath: 'views/any',
  }));
  await portal.admin.post('/api/admin/resources/import', { modules: [{ ...node('MD', module, pages), sort: 999 }] });
  const role = await portal.admin.createRole([]);
  try {
    await signIn('admin', '/admin/system/resource');
    await press('Expand all');
    await page.getByRole('group', { name: 'Resources' }).evaluate((box) => box.scrollTo(0, box.scrollHeight));
    await expect(row('button499x8')).toBeInViewport();
    expect(await page.getByRole('row').count()).toBeLessThan(70);

    const desktop = page.viewportSize();
    await page.setViewportSize({ width: 375, height: 720 });
    await expect(async () => {
      await page.getByRole('group', { name: 'Resources' }).evaluate((box) => box.scrollTo(0, box.scrollHeight));
      await expect(row('button499x8').getByRole('button', { name: 'Delete' })).toBeInViewport({ timeout: 1000 });
    }).toPass();
    await page.setViewportSize(desktop);

    await page.goto(`/admin/system/role?q=${role}`);
    await press('Set menu', role);
    await expect(dialog).toBeVisible();
    await search('button321x4');
    await dialog.getByRole('checkbox', { name: 'button321x4' }).check();
    await confirm();
    const { grants } = await portal.admin.get(`/api/admin/roles/${role}`);
    expect(grants).toEqual([`${module}:page321`, `${module}:page321:button321x4`]);
  } finally {
    await portal.admin.delete(`/api/admin/resources/${module}/nodes/${module}`);
  }
});

test('an API token is shown once, holds only its grants, and is revoked', async ({ page, portal, signIn }) => {
  const { dialog, fill, press, confirm } = screenOf(page);
  const name = unique('export');
  await signIn('admin', '/admin/system/token');
  await press('Add API token');
  await fill({ Name: name });
  await dialog.getByRole('checkbox', { name: 'Roles', exact: true }).check();
  await confirm();
  const program = portal.admin.as(await page.getByRole('textbox', { name: 'Token' }).inputValue());
  const status = async (list) => (await program.send('GET', `/api/admin/${list}`)).status;
  expect([await status('roles'), await status('users')]).toEqual([200, 403]);
  await expectAccessible(page);
  await press('Revoke', name);
  await confirm('Revoke');
  await expect.poll(() => status('roles')).toBe(401);
});
