import { expectAccessible } from '../fixtures.ts';
import { button, expect, field, heading, menu, openMenu, switchApp, test } from './apps.fixture.ts';

for (const colorScheme of ['light', 'dark'] as const) {
  test(`the shell's screens have no serious axe-core findings in the ${colorScheme} theme`, async ({
    page,
    gardener,
    signIn,
  }) => {
    await page.emulateMedia({ colorScheme });
    await page.goto('/login');
    await expect(heading(page)).toHaveText('Sign in');
    await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
    await expectAccessible(page);

    await signIn(gardener);
    const screens = {
      '/profile': gardener.username,
      '/nowhere': '404',
      '/kitchen/recipes': 'Kitchen',
      '/garden/notes': 'Garden',
    };
    for (const [address, title] of Object.entries(screens)) {
      await page.goto(address);
      await expect(heading(page)).toContainText(title);
      await expectAccessible(page);
    }
    await page.keyboard.press('Control+k');
    await expectAccessible(page);
    await page.goto('/');
    await button(page, 'Collapse the menu').click();
    await button(page, 'Notifications, 1 unread').click();
    await expectAccessible(page);
  });
}

test('language and theme reach open pages, and the language follows the account', async ({
  page,
  gardener,
  signIn,
  openAs,
}) => {
  await signIn(gardener, '/kitchen/recipes');
  await expect(button(page, 'Cook')).toHaveCSS('background-color', 'rgb(67, 73, 208)');
  await button(page, 'Dark theme').click();
  await expect(button(page, 'Cook')).toHaveCSS('background-color', 'rgb(155, 163, 255)');
  await switchApp(page, 'Garden');
  await expect(button(page, 'Plant')).toHaveCSS('background-color', 'rgb(155, 163, 255)');

  await Promise.all([
    page.waitForResponse((answer) => answer.request().method() === 'PATCH'),
    button(page, '简体中文').click(),
  ]);
  await expect(field(page, '备注')).toBeVisible();
  await expect(page.getByText('请选择')).toBeVisible();
  await expect(page).toHaveTitle('笔记 · Orrery');
  await page.goBack();
  await expect(page.getByText('Speaking zh-CN')).toBeVisible();
  await expect(heading(await openAs(gardener, '/'))).toContainText('欢迎');
});

test('Ctrl-K finds permitted pages only, from the keyboard', async ({ page, portal, signIn }) => {
  await signIn(await portal.admin.createUser({ grants: ['GARDEN:beds:*', 'GARDEN:secret'] }), '/');
  await expect(heading(page)).toContainText('Welcome');
  await page.keyboard.press('Control+k');
  // Other tests publish copies of this app, and each copy has the public page.
  const options = page.getByRole('option');
  await expect(options.filter({ hasNotText: 'Opening hours' })).toHaveText([/North plants/, /South plants/]);
  await expect(options.last()).toHaveText('Opening hours');
  await page.keyboard.type('beds pla');
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect(heading(page)).toContainText('South plants');
  await expect(page.getByRole('dialog')).toHaveCount(0);

  await button(page, /^Account/).focus();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect(page).toHaveURL('/profile');
});

test('on a phone the menu is a drawer, and nothing runs off the screen', async ({ page, gardener, signIn }) => {
  await page.setViewportSize({ width: 360, height: 720 });
  await signIn(gardener, '/garden/notes');
  await expect(heading(page)).toContainText('Garden');
  await expect(menu(page)).toBeHidden();
  await button(page, 'Expand the menu').click();
  await expectAccessible(page);
  await openMenu(page, 'South plants');
  await expect(menu(page)).toBeHidden();
  await expect(heading(page)).toContainText('South plants');

  for (const address of ['/', '/profile']) {
    await page.goto(address);
    await expect(button(page, /^Account/)).toBeInViewport({ ratio: 1 });
    expect(await page.locator('main > .own').evaluate((area) => area.scrollWidth)).toBe(360);
  }
});
