import { button, expect, expectTabs, field, fillSignIn, heading, menu, openMenu, test } from './apps.fixture.ts';

test('a deep link survives signing in, and a wrong password is said so', async ({ page, gardener }) => {
  await page.goto('/garden/beds/north/list?colour=deep%20red#top');
  await expect(page).toHaveURL(/\/login\?redirect=/);
  await fillSignIn(page, { username: gardener.username, password: 'not-the-password' });
  await expect(page.getByRole('alert')).toContainText('password');
  await fillSignIn(page, gardener);
  await expect(heading(page)).toHaveText(/Garden at \/beds\/north\/list\?colour=deep(%20|\+)red#top/);

  await page.goto('/login');
  await expect(heading(page)).toHaveText(`Welcome, ${gardener.username}`);
  await expect(page).toHaveURL('/');
});

test('a redirect to another origin is ignored', async ({ page, gardener }) => {
  await page.goto('/login?redirect=//elsewhere.example/garden/notes');
  await fillSignIn(page, gardener);
  await expect(heading(page)).toContainText('Welcome');
  await expect(page).toHaveURL('/');
});

test('nothing of one user remains for the next, in any browser tab', async ({ page, context, portal, signIn }) => {
  const plain = await portal.admin.createUser({ grants: ['GARDEN:notes'] });
  await signIn('admin', '/garden/notes');
  await field(page, 'Note').fill('for administrators only');
  await openMenu(page, 'North plants');
  await page.evaluate(`localStorage['orrery.user.garden.admin'] = sessionStorage['orrery.user.garden.admin'] = 'fig'`);
  const other = await context.newPage();
  await other.goto('/kitchen/recipes');
  await expect(heading(other)).toContainText('Kitchen');

  await button(page, /^Account/).click();
  await button(page, 'Sign out').click();
  await expect(other).toHaveURL('/login');
  await expect(page).toHaveURL('/login');
  expect(await page.evaluate('JSON.stringify([localStorage, sessionStorage])')).not.toContain('garden');
  await fillSignIn(page, plain);
  await expect(heading(page)).toContainText(plain.username);
  await expectTabs(page, []);
  await expect(page.getByText('North plants')).toHaveCount(0);
  await expect(page.getByText('Kitchen')).toHaveCount(0);
  await openMenu(page, 'Garden');
  await expect(field(page, 'Note')).toHaveValue('');
  await page.goto('/garden/beds/north/list');
  await expect(heading(page)).toContainText('404');
});

test('signing in again keeps a half-filled form, and finishes its request', async ({
  page,
  context,
  portal,
  gardener,
  signIn,
}) => {
  await signIn(gardener, '/garden/notes');
  await field(page, 'Note').fill('half a thought');
  await context.clearCookies();
  // The shell's own check of the user may notice first, and its dialog would then be in the way of a pointer.
  await button(page, 'Save').dispatchEvent('click');
  await expect(page.getByRole('dialog')).toContainText('Your sign-in has ended');
  await page.keyboard.press('Escape');
  await fillSignIn(page, gardener);
  await expect(page.getByText(`Saved for ${gardener.username}`)).toBeVisible();
  await expect(field(page, 'Note')).toHaveValue('half a thought');

  // Ended from elsewhere, it is noticed with no request; and someone else does not inherit the form.
  await page.request.delete('/api/admin/sessions/current');
  await expect(page.getByRole('dialog')).toBeVisible();
  await fillSignIn(page, await portal.admin.createUser({ grants: ['GARDEN:*'] }));
  await expect(heading(page)).toContainText('Welcome');
  await expectTabs(page, []);
});

test('a tree that fails to load shows the error and Retry, at the same address', async ({ page, gardener, signIn }) => {
  await page.route(
    '**/api/admin/me',
    (route) => route.fulfill({ status: 503, json: { detail: 'The database is away.' } }),
    { times: 1 },
  );
  await signIn(gardener, '/garden/notes?page=2');
  await expect(page.getByRole('alert')).toContainText('The database is away.');
  await expect(page).toHaveURL('/garden/notes?page=2');
  await button(page, 'Retry').click();
  await expect(heading(page)).toHaveText('Garden at /notes?page=2');
});

test('a signed-in visitor’s page is fetched before the rest of the shell arrives', async ({
  page,
  gardener,
  signIn,
}) => {
  await signIn(gardener);
  const fetched: string[] = [];
  page.on('request', (request) => fetched.push(request.url()));
  await page.route('**/assets/index-*.js', (route) => route.abort());
  // A busy machine can outlast the gateway's patience with ADMIN.
  await expect(async () => {
    await page.goto('/garden/notes');
    for (const file of ['/apps/garden/1.0.0/entry-', '/assets/Frame-', '/assets/load-micro-app-'])
      expect(fetched.join()).toContain(file);
  }).toPass({ timeout: 60_000 });

  await page.unroute('**/assets/index-*.js');
  await page.reload();
  await expect(heading(page)).toHaveText('Garden at /notes');
});

test('a user with no grants is told so, and gets no app’s code', async ({ page, portal, signIn }) => {
  const fetched: string[] = [];
  page.on('request', (request) => fetched.push(new URL(request.url()).pathname));
  await signIn(await portal.admin.createUser(), '/');
  await expect(heading(page)).toHaveText('You have no access to any app yet');
  await expect(menu(page).getByRole('listitem')).toHaveCount(0);

  for (const address of ['/garden/notes', '/admin/system/principal', '/no/such/page']) {
    await page.goto(address);
    await expect(heading(page)).toContainText('404');
    await expect(page).toHaveURL(address);
  }
  await page.getByRole('link', { name: 'Back to home' }).click();
  await expect(page).toHaveURL('/');
  expect(fetched.filter((path) => path.startsWith('/apps/'))).toEqual([]);
});

test('a public page opens with no sign-in, and again after one', async ({ page, gardener }) => {
  await page.goto('/garden/hours');
  await expect(heading(page)).toHaveText('Opening hours for anybody');
  await page.getByRole('link', { name: 'Sign in' }).click();
  await fillSignIn(page, gardener);
  await expect(heading(page)).toHaveText(`Opening hours for ${gardener.username}`);
});

test('the profile changes name and password, and ends other sign-ins', async ({ page, portal, gardener, signIn }) => {
  await signIn(gardener, '/profile');
  await field(page, 'Name').fill('Gertrude Jekyll');
  await button(page, 'Save').click();
  await expect(button(page, 'Account: Gertrude Jekyll')).toBeVisible();

  await button(page, 'End').click();
  await expect(page.getByRole('region', { name: 'Sign-ins' }).getByRole('listitem')).toHaveText([/This browser/]);
  expect((await gardener.send('GET', '/api/admin/me')).status).toBe(401);

  const password = 'a-new-hedge-of-yew-9';
  await page.getByLabel('Current password').fill('a guess');
  await page.getByLabel('New password', { exact: true }).fill(password);
  await page.getByLabel('Repeat the new password').fill(password);
  await button(page, 'Change password').click();
  await expect(page.getByLabel('Current password')).toHaveAccessibleDescription(/not your current password/);
  await page.getByLabel('Current password').fill(gardener.password);
  await button(page, 'Change password').click();
  await expect(page.getByText('Password changed.')).toBeVisible();
  expect((await portal.anonymous.signIn(gardener.username, password)).token).toBeTruthy();
});
