import type { WebSocketRoute } from '@playwright/test';
import {
  button,
  expect,
  expectTabs,
  field,
  heading,
  menu,
  openMenu,
  openTab,
  publish,
  switchApp,
  test,
} from './apps.fixture.ts';

test('each field of a resource has its effect', async ({ page, gardener, signIn }) => {
  await signIn(gardener, '/garden');
  await expect(page).toHaveURL('/garden/notes');
  // North has alwaysShow; South does not, so its one page takes its place. Hidden, disabled and public pages are absent.
  await expect(menu(page).locator('.entries .label')).toHaveText([
    'Notes',
    'Archive',
    'Beds',
    'North',
    'North plants',
    'South plants',
    'Scratch',
    'Wall',
    'Broken',
    'Almanac',
  ]);
  const link = (name: string) => menu(page).getByRole('link', { name });
  await expect(link('Notes').locator('svg')).toHaveAttribute('data-icon', 'pencil');
  await expect(link('Scratch').locator('svg')).toHaveAttribute('data-icon', 'file');
  await expect(link('Almanac')).toHaveAttribute('href', 'https://almanac.example/');
  await expect(link('Almanac')).toHaveAttribute('target', '_blank');

  await openMenu(page, 'Archive');
  await expect(heading(page)).toHaveText([`Archive for ${gardener.username}`]);

  // Both are named "list".
  await openMenu(page, 'North plants');
  await expect(heading(page)).toHaveText('Garden at /beds/north/list');
  const crumbs = page.getByRole('navigation', { name: 'Breadcrumbs' });
  await expect(crumbs.getByRole('listitem')).toHaveText(['Garden', 'Beds', 'North', 'North plants']);
  await expect(page).toHaveTitle('North plants · Orrery');
  await crumbs.getByRole('link', { name: 'Beds' }).click();
  await expect(heading(page)).toContainText('South plants');

  await openMenu(page, 'Wall');
  await expect(heading(page)).toContainText('Wall');
  await expect(page.getByRole('navigation')).toHaveCount(0);
  await page.waitForFunction(() => document.fullscreenElement);
  await button(page, 'Leave full screen').click();
  await expect(page).toHaveURL('/garden/beds/south/list');
  await expect(menu(page)).toBeVisible();
  await page.waitForFunction(() => !document.fullscreenElement);

  for (const [address, shown] of Object.entries({
    secret: 'Secret',
    weeds: '404',
    beds: 'South plants',
    'beds/north': '/beds/north/list',
  })) {
    await page.goto(`/garden/${address}`);
    await expect(heading(page)).toContainText(shown);
  }
});

test('buttons and pages follow grants with no reload', { tag: '@core' }, async ({ page, portal, signIn }) => {
  const all = ['GARDEN:notes:*', 'GARDEN:beds:*', 'KITCHEN:recipes:create'];
  const role = await portal.admin.createRole(all);
  const grant = (grants: string[]) => portal.admin.put(`/api/admin/roles/${role}/grants`, { grants });
  await signIn(await portal.admin.createUser({ roles: [role] }), '/kitchen/recipes');
  await expect(button(page, 'Cook')).toBeVisible();
  await switchApp(page, 'Garden');
  await field(page, 'Note').fill('no reload');
  await expect(button(page, /^(Plant|Sow)$/)).toHaveCount(2);

  await grant(['GARDEN:notes', 'KITCHEN:recipes']);
  await expect(button(page, /^(Plant|Sow)$/)).toHaveCount(0);
  await expect(button(page, 'Prune')).toBeDisabled();
  await expect(menu(page).getByText('Beds')).toHaveCount(0);
  await openTab(page, 'Recipes');
  await expect(button(page, 'Bake')).toBeDisabled();
  await expect(button(page, 'Cook')).toHaveCount(0);

  await grant(all);
  await expect(button(page, 'Cook')).toBeVisible();
  await expect(button(page, 'Bake')).toBeEnabled();
  await openTab(page, 'Notes');
  await expect(button(page, /^(Plant|Sow)$/)).toHaveCount(2);
  await button(page, 'Prune').click();
  await expect(page.getByText('Pruned')).toBeVisible();
  await expect(field(page, 'Note')).toHaveValue('no reload');

  await grant(['GARDEN:beds:*']);
  await expect(heading(page)).toHaveText('No permission');
  await expectTabs(page, []);
  await expect(page.locator('[data-app]')).toHaveCount(0);
});

test('a menu that an administrator adds or edits shows at once, with its view’s buttons', async ({
  page,
  portal,
  signIn,
}) => {
  await publish(portal.admin, 'garden', 'meadow');
  const nodes = '/api/admin/resources/MEADOW/nodes';
  await signIn(await portal.admin.createUser({ grants: ['MEADOW:*'] }), '/meadow/notes');
  await field(page, 'Note').fill('kept');
  await portal.admin.patch(`${nodes}/notes`, { title: 'Diary', sort: 99 });
  await expectTabs(page, ['Diary']);
  await expect(menu(page).locator('.entries > li').last()).toContainText('Diary');
  await expect(field(page, 'Note')).toHaveValue('kept');

  const added = { type: 'MN', componentPath: 'views/form' };
  const { id } = await portal.admin.post<{ id: string }>(nodes, {
    ...added,
    name: 'herbs',
    title: 'Herbs',
    uri: '香草?kind=mint',
  });
  await openMenu(page, 'Herbs');
  await expect(heading(page)).toHaveText(`Garden at /${encodeURI('香草')}?kind=mint`);
  await expect(button(page, 'Plant')).toBeVisible();
  await portal.admin.patch(`${nodes}/${id}`, { uri: 'herbs' });
  await expect(heading(page)).toHaveText('Garden at /herbs');
  await expectTabs(page, ['Diary', 'Herbs']);

  await portal.admin.post(nodes, { ...added, name: 'moss', title: 'Moss', componentPath: 'views/moss' });
  await openMenu(page, 'Moss');
  await expect(page.getByRole('alert')).toContainText('This app has no view "views/moss".');
});

test('after the live link drops, it comes back and changes arrive again', async ({ page, portal, signIn }) => {
  const links: WebSocketRoute[] = [];
  await page.routeWebSocket('**/api/admin/live', (link) => {
    link.connectToServer();
    links.push(link);
  });
  const role = await portal.admin.createRole(['GARDEN:notes']);
  await signIn(await portal.admin.createUser({ roles: [role] }), '/garden/notes');
  await expect(heading(page)).toContainText('Garden');
  await expect.poll(() => links.length).toBe(1);
  await links[0].close();
  await expect.poll(() => links.length).toBe(2);
  await portal.admin.put(`/api/admin/roles/${role}/grants`, { grants: ['GARDEN:notes:create'] });
  await expect(button(page, 'Plant')).toBeVisible();
});
