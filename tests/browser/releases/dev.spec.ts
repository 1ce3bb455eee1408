import { freePort, until } from '@orrery/test-kit';
import { screenOf } from '../admin/screen.ts';
import { button, fillSignIn, menu, openMenu, openTab } from '../shell/apps.fixture.ts';
import { expect, heading, test } from './portal.fixture.ts';
import { repositoryFrom, TEMPLATES } from './team.fixture.ts';

test.describe.configure({ timeout: 900_000 });

// A first visit waits for Vite to bundle the component library.
const FIRST_VISIT = { timeout: 180_000 };

async function withDevServer(app, script: string, settings: object, use: (url: string) => Promise<void>) {
  const port = String(await freePort());
  const server = app.start(['run', script, '--', '--host', '127.0.0.1', '--port', port], settings);
  try {
    await until('the dev server', () => server.output().includes(port + '/'), 120_000);
    await use(`http://127.0.0.1:${port}`);
  } finally {
    await server.stop();
    await test.info().attach('dev server', { body: server.output() });
  }
}

for (const template of TEMPLATES) {
  test(`a ${template} app runs alone, as any of its roles, and follows edits without a reload`, async ({ page }) => {
    const app = await repositoryFrom(template);
    const screen = screenOf(page);
    const items = `/api/${app.name}/items`;

    await withDevServer(app, 'dev', {}, async (url) => {
      await page.goto(`${url}/${app.name}/item`);
      await expect(button(page, 'Add item')).toBeVisible(FIRST_VISIT);
      await page.evaluate(() => Object.assign(window, { sameDocument: true }));
      await screen.press('Add item');
      await screen.fill({ Name: 'Washer', Quantity: '7' });
      await screen.confirm();
      await expect(screen.row('Washer')).toContainText('developer');

      await openMenu(page, 'Notes');
      await expect(heading(page)).toHaveText('First notes');
      app.writeNotes('Edited notes');
      await expect(heading(page)).toHaveText('Edited notes');
      app.editResources((module) => (module.children[1].title = 'Remarks'));
      await expect(menu(page).getByRole('listitem')).toHaveText(['Items', 'Remarks']);

      await openTab(page, 'Items');
      await screen.press('Delete', 'Washer');
      await screen.confirm('Delete');
      await expect(screen.row('Washer')).toBeHidden();
      await page.getByLabel('View as').selectOption(`${app.name}-viewer`);
      await expect(menu(page).getByRole('listitem')).toHaveText(['Items']);
      await expect(button(page, 'Add item')).toBeHidden();
      const add = async () => (await page.request.post(url + items, { data: { name: 'Nut', quantity: -1 } })).status();
      expect(await add()).toBe(403);

      const routes = 'service/items/routes.ts';
      app.write(routes, app.read(routes).replace('codes.itemCreate', 'codes.item'));
      await expect.poll(add, { timeout: 90_000 }).toBe(400);
      expect(await page.evaluate(() => 'sameDocument' in window)).toBe(true);
    });
  });
}

test("an app runs inside a portal in its developer's browser only", async ({ page, portal, openAs }) => {
  const app = await repositoryFrom('vue');
  const config = app.read('vite.config.ts');
  app.write('vite.config.ts', config.replace(app.name, 'draft'));
  app.editResources((module) => (module.name = 'DRAFT'));
  await portal.admin.post('/api/admin/apps', { name: 'draft' });
  const role = await portal.admin.createRole(['DRAFT:*']);
  const developer = await portal.admin.createUser({ roles: [role] });

  await withDevServer(app, 'dev:portal', { ORRERY_URL: portal.url }, async (url) => {
    await page.goto(`${url}/draft/notes`);
    await fillSignIn(page, developer);
    await expect(page.getByRole('alert')).toContainText('ADMIN:apps:develop');

    await portal.admin.put(`/api/admin/roles/${role}/grants`, { grants: ['DRAFT:*', 'ADMIN:apps:develop'] });
    await button(page, 'Retry').click();
    await expect(heading(page)).toHaveText('First notes', FIRST_VISIT);
    app.writeNotes('Edited notes');
    await expect(heading(page)).toHaveText('Edited notes');

    await page.goto(`${url}/admin/apps`);
    await expect(screenOf(page).row('DRAFT')).toContainText('Not published yet');
    const elsewhere = await openAs(developer, '/draft/notes');
    await expect(heading(elsewhere)).toHaveText(/not found/i);
  }).finally(() => app.write('vite.config.ts', config));
});
