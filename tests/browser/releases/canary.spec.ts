import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { orrery, writeRelease } from '@orrery/test-kit';
import { screenOf } from '../admin/screen.ts';
import { expectAccessible } from '../fixtures.ts';
import { expect, heading, test } from './portal.fixture.ts';

const PAGE = { id: 'page', name: 'page', title: 'Page', type: 'MN', componentPath: 'views/page', roles: ['*'] };

/** The smallest app that speaks the shell's contract, and ways for it to break. */
const ENTRIES = {
  sound: `export default {
    async mount({ container, host, state }) {
      container.append(Object.assign(document.createElement('h1'), { textContent: 'Version ' + host.app.version }));
      for (const { key } of state.pages) host.report(key, { status: 'ready' });
    },
    async update() {},
    async unmount() {},
  };`,
  unloadable: `import './missing.js';`,
  unmountable: `export default { mount: async () => { throw new Error('No room to mount'); }, async unmount() {} };`,
  stuckLoading: `window.stuck = true; await new Promise(() => {});`,
  stuckMounting: `export default { mount: () => new Promise(() => (window.stuck = true)), async unmount() {} };`,
};

function releaseOf(name: string, version: string, entry: string, background?: string) {
  const resources = { id: 'root', name: name.toUpperCase(), title: name, type: 'MD', children: [PAGE] };
  const folder = writeRelease(name, { version, resources, background });
  writeFileSync(path.join(folder, 'entry.js'), entry);
  return folder;
}

async function publish(url: string, token: string, name: string, version: string, entry: string, ...flags: string[]) {
  const folder = releaseOf(name, version, entry);
  expect(await orrery(['publish', folder, '--url', url, '--token', token, ...flags])).toMatchObject({ code: 0 });
}

test('whoever a canary fails for gets the live release at once, and the second user withdraws it', async ({
  page,
  portal,
  signIn,
  openAs,
  pageErrors,
}) => {
  const { deployToken } = await portal.admin.post<{ deployToken: string }>('/api/admin/apps', { name: 'kiosk' });
  const release = (...args: [string, string, ...string[]]) => publish(portal.url, deployToken, 'kiosk', ...args);
  const state = () => portal.admin.get('/api/admin/apps/kiosk');
  const [first, second] = [await portal.admin.createUser(), await portal.admin.createUser()];
  pageErrors.allow(/No room to mount/);
  await release('1', ENTRIES.sound);

  await release('2', ENTRIES.unloadable, '--canary', '100');
  await page.addInitScript(`new MutationObserver(() => (window.sawError ||= !!document.querySelector('main [role=alert]')))
    .observe(document, { subtree: true, childList: true })`);
  await signIn(first, '/kiosk/page');
  await expect(heading(page)).toHaveText('Version 1');
  expect(await page.evaluate('window.sawError')).toBe(false);
  expect(await state()).toMatchObject({ canary: { version: '2', failedFor: [first.username] } });

  await release('3', ENTRIES.unmountable, '--canary', '100', '--withdraw-after', '2');
  await page.reload();
  await expect(heading(page)).toHaveText('Version 1');
  await expect(heading(await openAs(second, '/kiosk/page'))).toHaveText('Version 1');
  expect(await state()).toMatchObject({ live: '1', withdrawn: { version: '3', users: 2 } });

  const admin = await openAs('admin', '/admin/apps?app=kiosk');
  await expect(admin.getByRole('region', { name: 'Canary' })).toContainText('3 kept failing, and was withdrawn');
  await expect(screenOf(admin).row(second.username)).toContainText('No room to mount');

  // With nothing to fall back on, the error shows.
  await portal.admin.post('/api/admin/apps/kiosk/promote', { version: '3' });
  await page.reload();
  await expect(page.getByRole('alert')).toContainText('No room to mount');
  expect(await page.evaluate('window.sawError')).toBe(true);
});

for (const [name, entry] of Object.entries({ loader: ENTRIES.stuckLoading, mounter: ENTRIES.stuckMounting })) {
  test(`a canary whose ${name} hangs gives way to the live release`, async ({ page, portal, signIn }) => {
    const { deployToken } = await portal.admin.post('/api/admin/apps', { name });
    await publish(portal.url, deployToken, name, '1', ENTRIES.sound);
    await publish(portal.url, deployToken, name, '2', entry, '--canary', '100');
    const user = await portal.admin.createUser();
    const failedFor = async () => (await portal.admin.get(`/api/admin/apps/${name}`)).canary.failedFor;
    await page.clock.install();
    await signIn(user, `/${name}/page`);
    await expect.poll(() => page.evaluate('window.stuck')).toBe(true);
    expect(await failedFor()).toEqual([]);

    await page.clock.fastForward(20_000);
    await expect(heading(page)).toHaveText('Version 1');
    expect(await failedFor()).toEqual([user.username]);
  });
}

const stumbling = (name: string) => `window.${name} = (window.${name} ?? 0) + 1; throw new Error('No badge today');`;

// A version of one character can be spelt in two ways only, so it is tried twice.
const BACKGROUNDS = [
  { name: 'thrower', version: '2', retries: 0, code: `export default { start() { throw Error('No badge today'); } };` },
  { name: 'stumbler', version: '2.0', retries: 2, code: stumbling('stumbler') },
  { name: 'tripper', version: '2', retries: 1, code: stumbling('tripper') },
];

for (const { name, version, retries, code } of BACKGROUNDS) {
  test(`a canary whose background fails gives way after ${retries} retries, with no reload`, async ({
    page,
    portal,
    signIn,
  }) => {
    const { deployToken } = await portal.admin.post('/api/admin/apps', { name });
    await publish(portal.url, deployToken, name, '1', ENTRIES.sound);
    const folder = releaseOf(name, version, ENTRIES.sound, 'back.js');
    writeFileSync(path.join(folder, 'back.js'), code);
    await orrery(['publish', folder, '--url', portal.url, '--token', deployToken, '--canary', '100']);
    const user = await portal.admin.createUser();
    const errors = async () => (await portal.admin.get(`/api/admin/apps/${name}/load-errors`)).items;
    await page.clock.install();
    await signIn(user, `/${name}/page`);
    await page.evaluate('window.sameDocument = true');

    for (let tries = 1; tries <= retries; tries += 1) {
      await expect.poll(() => page.evaluate(`window.${name}`)).toBe(tries);
      await expect(heading(page)).toHaveText(`Version ${version}`);
      expect(await errors()).toEqual([]);
      await page.clock.fastForward(30_000);
    }
    await expect(heading(page)).toHaveText('Version 1');
    expect(await errors()).toMatchObject([{ username: user.username, page: 'background', message: 'No badge today' }]);
    expect(await page.evaluate('window.sameDocument')).toBe(true);
    // Everybody may open this app, so the next test's user would get its background too.
    await portal.admin.post(`/api/admin/apps/${name}/rollback`, {});
  });
}

test('an administrator registers an app, steers its releases and replaces its token', async ({
  page,
  portal,
  otherSite,
  signIn,
  openAs,
}) => {
  const screen = screenOf(page);
  const card = (name: string) => page.getByRole('region', { name, exact: true });
  const press = (name: string, inCard: string) => card(inCard).getByRole('button', { name }).click();
  const shownToken = () => page.getByRole('textbox', { name: 'Deploy token' }).inputValue();
  await signIn('admin', '/admin/apps');
  await expect(screen.row('ADMIN').first()).toContainText('Up');

  await screen.press('Register app');
  await screen.fill({ Name: 'depot', 'Service address': otherSite.url });
  await screen.confirm();
  const token = await shownToken();
  await expect(screen.row('DEPOT')).toContainText('HTTP 404');
  await expectAccessible(page);

  writeFileSync(path.join(otherSite.folder, 'healthz'), '');
  for (const version of ['1.0', '1.1']) await publish(portal.url, token, 'depot', version, ENTRIES.sound);
  await screen.row('DEPOT').getByRole('link', { name: 'Details' }).click();
  await expect(card('Service')).toContainText('Up');
  await expect(screen.row('1.1')).toContainText('The deploy token');

  await press('Roll back', 'Live');
  await screen.confirm('Roll back');
  await expect(screen.row('1.0')).toContainText('Live');
  await screen.press('Try as canary', '1.1');
  await screen.fill({ 'Share of users (%)': '25' });
  await screen.choose('And everyone with these roles', 'employee', 'Employee');
  await screen.dialog.getByRole('heading').click();
  await screen.confirm();
  await expect(card('Canary')).toContainText('For 25% of users and role employee.');
  await expectAccessible(page);

  const onlooker = await openAs(await portal.admin.createUser({ grants: ['ADMIN:apps'] }), '/admin/apps?app=depot');
  await expect(onlooker.getByRole('region', { name: 'Canary' })).toContainText('1.1');
  await expect(onlooker.getByRole('button', { name: /Make live|Withdraw|Replace|Change/ })).toHaveCount(0);

  await press('Make live', 'Canary');
  await screen.confirm('Make live');
  await expect(card('Live')).toContainText('Before it: 1.0');

  await page.getByRole('group', { name: 'Deploy token' }).getByRole('button', { name: 'Replace' }).click();
  await screen.confirm('Replace');
  const status = async (used: string) => (await portal.admin.as(used).send('GET', '/api/admin/apps/depot')).status;
  expect([await status(await shownToken()), await status(token)]).toEqual([200, 401]);
});
