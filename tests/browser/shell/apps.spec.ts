import { readFileSync } from 'node:fs';
import { button, expect, field, heading, menu, openMenu, openTab, publish, switchApp, test } from './apps.fixture.ts';

test('dialogs, dropdowns and toasts hide with their app', async ({ page, gardener, signIn }) => {
  await signIn(gardener, '/kitchen/recipes');
  await page.getByRole('combobox', { name: 'Course' }).click();
  await expect(page.locator('[data-app=kitchen] .ant-select-dropdown')).toBeVisible();
  await button(page, 'Taste').click();
  await expect(page.getByRole('dialog')).toBeVisible();

  await switchApp(page, 'Garden');
  await field(page, 'Note').pressSequentially('no focus is trapped');
  await expect(field(page, 'Note')).toHaveValue('no focus is trapped');
  await page.keyboard.press('Tab');
  await expect(page.getByRole('combobox', { name: 'Season' })).toBeFocused();
  await heading(page).click();
  await page.keyboard.press('Escape');
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await heading(page).hover();
  await page.mouse.wheel(0, 5000);
  await expect(page.getByText('The far hedge')).toBeInViewport();

  await button(page, 'Water').click();
  await button(page, 'Save').click();
  await page.locator('.el-select').click();
  await expect(page.getByRole('option', { name: 'Spring' })).toBeVisible();
  await expect(page.getByText('Watered')).toBeVisible();
  await page.goBack();
  await expect(page.getByRole('dialog')).toContainText('A tasting');
  const texts = page.getByText(/Spring|Watered|Saved for/);
  expect(await texts.evaluateAll((all) => all.filter((one) => one.checkVisibility()).length)).toBe(0);

  await page.goForward();
  await button(page, 'Ask').click();
  await expect(page.getByRole('dialog')).toContainText('A question');
  await openTab(page, 'Home');
  await expect(page.getByRole('dialog')).toHaveCount(0);

  // Escape closes the dialog in front, and none that is hidden.
  await page.keyboard.press('Escape');
  await openTab(page, 'Notes');
  await page.getByRole('dialog').getByText('Well?').click();
  await page.keyboard.press('Escape');
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await openTab(page, 'Recipes');
  await page.getByRole('dialog').getByRole('button', { name: 'Cancel' }).click();
});

test('an app that is still loading never paints over the one chosen after it', async ({ page, gardener, signIn }) => {
  let arrive!: () => void;
  const held = new Promise<void>((resolve) => (arrive = resolve));
  await page.route('**/apps/kitchen/**', (route) => held.then(() => route.continue()));
  await signIn(gardener, '/');
  await openMenu(page, 'Kitchen');
  await expect(page.getByRole('progressbar')).toBeVisible();
  await switchApp(page, 'Garden');
  await expect(heading(page)).toContainText('Garden');
  arrive();
  await expect(page.getByText('Kitchen at')).toBeAttached();
  await expect(heading(page)).toHaveText(['Garden at /notes']);
  await expect(page.getByRole('progressbar')).toHaveCount(0);
});

for (const [file, pattern] of Object.entries({
  entry: /entry-.*js/,
  view: /form-.*js/,
  'style sheet': /entry-.*css/,
})) {
  test(`Retry works after an app's ${file} fails to load once`, async ({ page, gardener, signIn }) => {
    await page.route(
      (url) => url.pathname.startsWith('/apps/kitchen/') && pattern.test(url.pathname),
      (route) => route.abort(),
    );
    await signIn(gardener, '/garden/notes');
    await field(page, 'Note').fill('still here');
    await switchApp(page, 'Kitchen');
    await expect(page.getByRole('alert')).toContainText('This page could not be loaded');
    await page.unrouteAll();
    await button(page, 'Retry').click();
    await expect(heading(page)).toHaveText('Kitchen at /recipes');
    await openTab(page, 'Notes');
    await expect(field(page, 'Note')).toHaveValue('still here');
  });
}

test('a page that throws, or whose service is down, is the only one to show an error', async ({
  page,
  gardener,
  signIn,
}) => {
  await signIn(gardener, '/garden/notes');
  await field(page, 'Note').fill('unharmed');
  await openMenu(page, 'Broken');
  await expect(page.getByRole('alert')).toContainText('A permission check needs a code');
  await switchApp(page, 'Kitchen');
  await expect(heading(page)).toHaveText('Kitchen at /recipes');
  await openMenu(page, 'Burnt');
  await expect(page.getByRole('alert')).toContainText('The toast is on fire.');

  await openTab(page, 'Notes');
  await page.route('**/api/garden/weather', (route) => route.abort());
  await button(page, 'Weather').click();
  await expect(page.getByRole('alert')).toContainText('The service cannot be reached');
  await expect(field(page, 'Note')).toHaveValue('unharmed');
  await openTab(page, 'Recipes');
  await expect(heading(page)).toHaveText('Kitchen at /recipes');
  await expect(page.getByRole('alert')).toHaveCount(0);
});

test('a new version is offered, and taking it loses nothing typed', async ({ page, portal, signIn }) => {
  const shown = page.locator('[data-app=orchard]:visible');
  await publish(portal.admin, 'garden', 'orchard');
  await signIn(await portal.admin.createUser({ grants: ['ORCHARD:*'] }), '/orchard/notes');
  await field(page, 'Note').fill('do not lose this');
  await publish(portal.admin, 'garden', 'orchard', '2.0.0');
  await expect(page.getByText('A new version of Garden is available.')).toBeVisible();

  await openMenu(page, 'South plants');
  await expect(heading(page)).toContainText('South plants');
  await expect(shown).toHaveAttribute('data-version', '1.0.0');
  await button(page, 'Update').click();
  await expect(shown).toHaveAttribute('data-version', '2.0.0');
  await openTab(page, 'Notes');
  await expect(field(page, 'Note')).toHaveValue('do not lose this');
  await button(page, 'Refresh this page').click();
  await expect(shown).toHaveAttribute('data-version', '2.0.0');
  await expect(page.locator('[data-app=orchard]')).toHaveCount(1);
  await expect(page.getByText('A new version')).toHaveCount(0);
});

test('a badge and the bell work before the app is opened, without its framework', async ({
  page,
  gardener,
  signIn,
}) => {
  const fetched: string[] = [];
  page.on('request', (request) => fetched.push(request.url()));
  // Stops the clock, so that a slow machine does not reach the idle prefetch.
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 60_000);
  await signIn(gardener, '/');
  // Background scripts wait for a paint, so the clock goes on a few frames at a time.
  const afterSomeFrames = async () => {
    await page.clock.runFor(100);
    return menu(page).getByRole('link', { name: 'Garden' }).textContent();
  };
  await expect.poll(afterSomeFrames).toBe('Garden3');
  expect(fetched.filter((url) => url.includes('/entry-'))).toEqual([]);
  await page.clock.runFor(10_000);
  await page.clock.resume();
  await expect.poll(() => fetched.some((url) => url.includes('/apps/kitchen/1.0.0/entry-'))).toBe(true);

  await button(page, 'Notifications, 1 unread').click();
  await page.getByRole('link', { name: 'Frost tonight Cover <b>the fig</b>' }).click();
  await expect(heading(page)).toContainText('/plant/fig');
  await expect(button(page, 'Notifications')).toBeVisible();
  await expect(menu(page).getByRole('link', { name: 'Notes' })).toHaveText('Notes');
});

test('while the user lingers on a page, their other apps are fetched, and no others', async ({
  page,
  portal,
  signIn,
}) => {
  await publish(portal.admin, 'garden', 'allotment');
  const visitor = await portal.admin.createUser({ grants: ['GARDEN:*', 'KITCHEN:*'] });
  const received = (part) =>
    page.evaluate(
      (part) =>
        performance
          .getEntriesByType('resource')
          .filter(({ name }) => name.includes(part))
          .map(({ transferSize }) => transferSize > 0),
      part,
    );
  await signIn(visitor, '/garden/notes');
  await expect.poll(() => received('/apps/kitchen/1.0.0/entry-')).toEqual([true]);

  await switchApp(page, 'Kitchen');
  await expect(page.locator('[data-app=kitchen] h1')).toBeVisible();
  expect(await received('/apps/kitchen/1.0.0/entry-')).toEqual([true, false]);
  expect(await received('/apps/allotment/')).toEqual([]);
});

test('an app uploads, downloads and reads a dictionary', async ({ page, portal, gardener, signIn }) => {
  const items = [
    { value: 'clay', label: 'Clay' },
    { value: 'loam', label: 'Loam' },
  ];
  await portal.admin.post('/api/admin/dictionaries', { key: 'soil', name: 'Soil', items });
  await signIn(gardener, '/garden/notes');
  await field(page, 'Note').fill('soil');
  await button(page, 'Look up').click();
  await expect(page.getByText('Clay, Loam')).toBeVisible();

  await button(page, 'Upload').click();
  await expect(page.getByText('Sent 100%')).toBeVisible();
  await expect(button(page, 'Account: Uploaded')).toBeVisible();

  const [saved] = await Promise.all([page.waitForEvent('download'), button(page, 'Download').click()]);
  expect(saved.suggestedFilename()).toBe('portal.json');
  expect(JSON.parse(readFileSync(await saved.path(), 'utf8')).name).toBe('Orrery');
});

test('closing an app’s last tab unmounts it, and leaves no elements or listeners behind', async ({
  page,
  gardener,
  signIn,
}) => {
  await signIn(gardener, '/');
  const devtools = await page.context().newCDPSession(page);

  // Driven from inside the page, because an element that the test has touched is kept alive by the test.
  async function openAndClose(times: number) {
    await page.evaluate(async (times) => {
      const find = (selector: string) => document.querySelector<HTMLElement>(selector);
      const until = async (holds: () => unknown) => {
        while (!holds()) await new Promise(requestAnimationFrame);
      };
      for (let round = 0; round < times * 2; round++) {
        const link = `nav a[href^="/${round % 2 ? 'garden' : 'kitchen'}/"]`;
        await until(() => find(link));
        find(link)!.click();
        await until(() => find('[data-app] h1'));
        find('button[aria-label^="Close "]')!.click();
        await until(() => !find('[data-app]'));
      }
    }, times);
    return count();
  }
  async function count() {
    await devtools.send('HeapProfiler.collectGarbage');
    return devtools.send('Memory.getDOMCounters');
  }

  const before = await openAndClose(2);
  await openAndClose(12);
  await expect.poll(async () => (await count()).nodes).toBeLessThan(before.nodes + 12);
  expect((await count()).jsEventListeners).toBeLessThan(before.jsEventListeners + 12);
});
