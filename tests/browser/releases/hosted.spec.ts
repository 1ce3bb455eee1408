import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { repositoryRoot } from '@orrery/test-kit';
import HtmlPlugin from 'html-webpack-plugin';
import webpack, { type Configuration, type Stats } from 'webpack';
import { screenOf } from '../admin/screen.ts';
import { button, expectTabs, menu, openMenu, openTab, tabStrip } from '../shell/apps.fixture.ts';
import { expect, heading, test } from './portal.fixture.ts';

async function buildWithWebpack(framework: string, folder: string): Promise<void> {
  const stats = await promisify<Configuration, Stats | undefined>(webpack)({
    mode: 'production',
    context: path.join(import.meta.dirname, 'legacy'),
    entry: `./${framework}.js`,
    output: {
      path: folder,
      library: 'billing-[name]',
      libraryTarget: 'umd',
      chunkLoadingGlobal: 'webpackJsonp_billing',
    },
    // npm may have installed vue-router below the workspace that uses it.
    resolve: { modules: ['node_modules', path.join(repositoryRoot, 'shell/node_modules')] },
    optimization: { minimize: false },
    plugins: [new HtmlPlugin({ template: 'index.html', minify: false })],
  });
  expect(stats?.toJson('errors-only').errors).toEqual([]);
}

for (const framework of ['vue', 'react']) {
  test(`an existing qiankun app on ${framework}'s router runs unchanged, in a sandbox`, async ({
    page,
    portal,
    otherSite,
    signIn,
    pageErrors,
  }) => {
    const name = `billing-${framework}`;
    const module = name.toUpperCase();
    const folder = path.join(otherSite.folder, name);
    await buildWithWebpack(framework, folder);
    const hosted = { kind: 'qiankun', url: `${otherSite.url}/${name}/`, title: 'Billing' };
    await portal.admin.post('/api/admin/apps', { name, hosted });
    const archive = { parentId: '', type: 'MN', name: 'archive', title: 'Old invoices', uri: '/archive' };
    await portal.admin.post(`/api/admin/resources/${module}/nodes`, archive);
    const user = await portal.admin.createUser({ grants: [`${module}:*`] });
    const expectAt = async (address: string, title: string | RegExp) => {
      await expect(heading(page)).toHaveText(title);
      await expect(page).toHaveURL(new RegExp(`^${portal.url}${address}/?$`));
    };
    const follow = (text: string) => page.getByRole('link', { name: text }).click();

    await test.step('a deep link opens, once its script can be fetched', async () => {
      pageErrors.allow(/main\.js/);
      renameSync(path.join(folder, 'main.js'), path.join(folder, 'away'));
      await signIn(user, `/${name}/invoices/7`);
      await expect(page.getByRole('alert')).toContainText('main.js');
      renameSync(path.join(folder, 'away'), path.join(folder, 'main.js'));
      await button(page, 'Retry').click();
      await expectAt(`/${name}/invoices/7`, 'Invoice 7');
    });

    await test.step('its globals and styles stay its own', async () => {
      await expect(heading(page)).toHaveCSS('color', 'rgb(200, 0, 100)');
      await expect(page.locator('a:not([data-app] a)').first()).not.toHaveCSS('color', 'rgb(200, 0, 100)');
      expect(await page.evaluate(() => 'billingGlobal' in window)).toBe(false);
    });

    await test.step('its links, the menu, Back and Forward all agree', async () => {
      await follow('Open archive');
      await expectAt(`/${name}/archive`, 'Archive, from a chunk');
      await expect(menu(page).getByRole('link', { name: 'Old invoices' })).toHaveAttribute('aria-current', 'page');
      await openTab(page, 'Billing');
      await expectAt(`/${name}/invoices/7`, 'Invoice 7');
      await openMenu(page, 'Old invoices');
      await expectAt(`/${name}/archive`, 'Archive, from a chunk');
      await follow('Open invoice');
      await expectAt(`/${name}/invoices/7`, 'Invoice 7');
      await expectTabs(page, ['Billing', 'Old invoices']);

      await openTab(page, 'Home');
      await expect(page.locator('[data-qiankun]')).toHaveCount(0);
      const home = await heading(page).innerText();
      await page.goBack();
      await expectAt(`/${name}/invoices/7`, 'Invoice 7');
      await page.goBack();
      await expectAt(`/${name}/archive`, 'Archive, from a chunk');
      await page.goForward();
      await expectAt(`/${name}/invoices/7`, 'Invoice 7');
      await page.goForward();
      await expect(page.locator('[data-qiankun]')).toHaveCount(0);
      await expectAt('', home);
    });
  });
}

test('a plain page is registered on the Apps page, and lives in a frame as long as its tab', async ({
  page,
  portal,
  otherSite,
  signIn,
  pageErrors,
}) => {
  mkdirSync(path.join(otherSite.folder, 'wiki'));
  const html = '<!doctype html><input aria-label="Draft"><button onclick="top.location = \'/\'">Take over</button>';
  writeFileSync(path.join(otherSite.folder, 'wiki/index.html'), html);
  pageErrors.allow(/frame-src|permission to navigate/);

  const screen = screenOf(page);
  await signIn('admin', '/admin/apps');
  await screen.press('Register app');
  await screen.dialog.getByText('A page in a frame').click();
  // The same server, under a name that the operator has not allowed.
  await screen.fill({
    Name: 'wiki',
    Title: 'Wiki',
    Address: `${otherSite.url.replace('127.0.0.1', 'localhost')}/wiki/`,
  });
  await screen.confirm();
  await page.goto('/wiki');
  await expect(page.getByRole('alert')).toContainText('ORRERY_FRAME_ORIGINS');

  await portal.admin.post('/api/admin/apps/wiki/addresses', { kind: 'iframe', url: `${otherSite.url}/wiki/` });
  await page.reload();
  const frame = page.getByTitle('Wiki').and(page.locator('iframe')).contentFrame();
  await frame.getByLabel('Draft').fill('half a sentence');
  await frame.getByRole('button', { name: 'Take over' }).click();
  await openTab(page, 'Home');
  await expect(page.locator('iframe')).toBeHidden();
  await openTab(page, 'Wiki');
  await expect(frame.getByLabel('Draft')).toHaveValue('half a sentence');
  await tabStrip(page)
    .getByRole('button', { name: /Close Wiki/ })
    .click();
  await expect(page.locator('iframe')).toHaveCount(0);
});
