import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { freePort, repositoryRoot, until } from '@orrery/test-kit';
import { screenOf } from '../admin/screen.ts';
import type { TestPortal } from '../fixtures.ts';
import { button, openMenu, openTab } from '../shell/apps.fixture.ts';
import { expect, heading, test } from './portal.fixture.ts';
import { repositoryFrom, TEMPLATES } from './team.fixture.ts';

test.describe.configure({ timeout: 900_000 });

function filesIn(folder: string): string[] {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => path.relative(folder, path.join(entry.parentPath, entry.name)));
}

/** A hash of every file that the portal serves for its shell and for the bundled apps, by address. */
async function othersFiles({ url, admin }: TestPortal): Promise<Record<string, string>> {
  const built = (part: string) =>
    filesIn(path.join(repositoryRoot, part, 'dist')).filter((file) => !/\.(br|gz)$/.test(file));
  const addresses = built('shell').map((file) => (file === 'index.html' ? '/' : `/${file}`));
  for (const app of ['admin', 'work-orders', 'hmi']) {
    const { live } = await admin.get<{ live: string }>(`/api/admin/apps/${app}`);
    addresses.push(...built(`subapps/${app}`).map((file) => `/apps/${app}/${live}/${file}`));
  }
  const hashes: Record<string, string> = {};
  for (const address of addresses) {
    const answer = await fetch(url + address);
    expect(answer.status, address).toBe(200);
    hashes[address] = createHash('sha256')
      .update(new Uint8Array(await answer.arrayBuffer()))
      .digest('hex');
  }
  return hashes;
}

for (const template of TEMPLATES) {
  test(`a team creates a ${template} app, releases it, tries a canary and rolls back, and nothing else changes`, async ({
    page,
    portal,
    signIn,
    openAs,
  }) => {
    const app = await repositoryFrom(template);
    const before = await othersFiles(portal);
    const screen = screenOf(page);

    await test.step('it is built from its own tarballs, with no development code', async () => {
      const { packages } = JSON.parse(app.read('package-lock.json'));
      const ours = Object.keys(packages).filter((place) => /node_modules\/(@orrery\/[^/]+|orrery)$/.test(place));
      expect(ours).toContain('node_modules/@orrery/sdk');
      for (const place of ours) expect(packages[place].resolved).toMatch(/^file:vendor\//);

      await Promise.all([app.npm(['run', 'build']), app.npm(['run', 'typecheck'])]);
      for (const file of filesIn(path.join(app.folder, 'dist'))) {
        expect(app.read(`dist/${file}`), file).not.toMatch(/@vite\/client|@orrery\/(dev|viewer)|View as/);
      }
    });

    const port = String(await freePort());
    const tokens = await portal.admin.post<{ deployToken: string; serviceToken: string }>('/api/admin/apps', {
      name: app.name,
      serviceUrl: `http://127.0.0.1:${port}`,
    });
    const orrery = (...args: string[]) =>
      app.orrery(args, { ORRERY_URL: portal.url, ORRERY_TOKEN: tokens.deployToken });
    const service = app.start(['start'], {
      PORT: port,
      ORRERY_ADMIN_URL: portal.url,
      ORRERY_SERVICE_TOKEN: tokens.serviceToken,
    });

    try {
      expect(await orrery('publish', 'dist', '--version', '1.0.0')).toContain(`+ ${app.module}:item:create`);
      await until('the service', async () => (await fetch(`http://127.0.0.1:${port}/healthz`)).ok);

      const clerk = await portal.admin.createUser({ grants: [`${app.module}:item:*`, `${app.module}:notes`] });
      const testers = await portal.admin.createRole([`${app.module}:item`, `${app.module}:notes`]);
      const tester = await portal.admin.createUser({ roles: [testers] });

      await test.step('people use what they were granted, and the service refuses the rest', async () => {
        await signIn(clerk, `/${app.name}/item`);
        await screen.press('Add item');
        await screen.fill({ Name: 'Bolt', Quantity: '40' });
        await screen.confirm();
        await expect(screen.row('Bolt')).toContainText(clerk.username);
        expect((await tester.send('POST', `/api/${app.name}/items`, { name: 'Nut', quantity: 1 })).status).toBe(403);
      });

      const testersPage = await openAs(tester, `/${app.name}/item`);
      await expect(screenOf(testersPage).row('Bolt')).toBeVisible();
      await expect(button(testersPage, 'Add item')).toBeHidden();

      await test.step('a canary reaches its role only', async () => {
        app.writeNotes('Second notes');
        app.editResources((module) => module.children[0].children.pop());
        await app.npm(['exec', '--no', '--', 'vite', 'build']);
        const printed = await orrery('publish', 'dist', '--version', '2.0.0', '--canary-roles', testers);
        expect(printed).toContain(`- ${app.module}:item:delete`);
        expect(printed).toContain(`2.0.0 is the canary, for the role ${testers}.`);

        await button(testersPage, 'Update').click();
        await openMenu(testersPage, 'Notes');
        await expect(heading(testersPage)).toHaveText('Second notes');
        await expect(button(page, 'Delete')).toBeVisible();
      });

      await test.step('when it goes live, an open page keeps its text and an old chunk still loads', async () => {
        await screen.search('Bol');
        expect(await orrery('promote', app.name)).toContain('2.0.0 is live.');
        await expect(page.getByText('A new version of')).toBeVisible();
        await openMenu(page, 'Notes');
        await expect(heading(page)).toHaveText('First notes');

        await button(page, 'Update').click();
        await expect(heading(page)).toHaveText('Second notes');
        await openTab(page, 'Items');
        await expect(page.getByRole('textbox', { name: 'Search', exact: true })).toHaveValue('Bol');
        await expect(button(page, 'Edit')).toBeVisible();
        await expect(button(page, 'Delete')).toBeHidden();
      });

      await test.step('a rollback brings back the code, the button and its grant', async () => {
        expect(await orrery('rollback', app.name)).toContain('1.0.0 is live.');
        await screen.press('Delete', 'Bolt');
        await screen.confirm('Delete');
        await expect(screen.row('Bolt')).toBeHidden();
        await button(testersPage, 'Update').click();
        await expect(heading(testersPage)).toHaveText('First notes');
      });
    } finally {
      await service.stop();
    }

    const missing = await portal.anonymous.send('GET', `/apps/${app.name}/1.0.0/assets/gone.js`, undefined, {
      accept: 'text/html',
    });
    expect(missing).toMatchObject({ status: 404, body: { code: 'not-found' } });
    expect(await othersFiles(portal)).toEqual(before);
    expect(before['/']).toBe(
      createHash('sha256')
        .update(readFileSync(path.join(repositoryRoot, 'shell/dist/index.html')))
        .digest('hex'),
    );
  });
}

test("a created app's own tests pass", async () => {
  const app = await repositoryFrom('vue');
  expect(await app.npm(['test'])).toMatch(/Tests\s+3 passed/);
});
