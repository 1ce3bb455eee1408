import { addStation, connectStation, HMI, onlineStation } from '../../../services/hmi/src/plant.fixture.ts';
import { screenOf } from '../admin/screen.ts';
import { expect, expectAccessible, test } from '../fixtures.ts';

const button = (page, name) => page.getByRole('button', { name, exact: true });
const figure = (page, name) => page.getByRole('group', { name, exact: true });
const state = (page) => page.getByRole('status', { name: 'State' });

test(
  'an operator runs a demo station, and finds the run in the history',
  { tag: '@core' },
  async ({ page, signIn, portal }) => {
    await expect
      .poll(async () => (await portal.admin.get(`${HMI}/stations/press-1`)).deployments[0].status)
      .toBe('ready');
    await signIn('omar', '/hmi/detection?station=press-1');
    await expect(page.getByLabel('Model')).toContainText('plate-surface v1');
    await page.getByLabel('Batch').fill('B-2207');
    await button(page, 'Start').click();
    await expect(state(page)).toHaveText('Running');
    await expect(figure(page, 'Inspected')).toHaveText(/\d\d/, { timeout: 60_000 });
    await expect(page.getByRole('img', { name: /^Yield/ })).toBeVisible();
    await expect(page.getByRole('table', { name: 'Latest results' })).toContainText('P-1');

    await button(page, 'Pause').click();
    await expect(state(page)).toHaveText('Paused');
    await expectAccessible(page);
    await button(page, 'Continue').click();
    await expect(state(page)).toHaveText('Running');
    await button(page, 'End').click();
    await expect(state(page)).toHaveText('Idle');

    await page.getByRole('link', { name: 'Run history' }).click();
    await screenOf(page).row('B-2207').first().getByRole('link').click();
    await expect(
      page.getByRole('table', { name: 'Commands' }).getByRole('row', { name: /Omar Haddad.*Confirmed/ }),
    ).toHaveCount(4);
    await expect(page.getByRole('table', { name: 'Results' })).toContainText('plate-surface v1');
    await expect(button(page, 'Export CSV')).toBeHidden();
    await expectAccessible(page);
  },
);

test('a command is pending, fails or is refused in plain sight, and a lost link marks values stale', async ({
  page,
  context,
  signIn,
  portal,
}) => {
  const station = await addStation(portal.admin);
  let device = await connectStation(station);
  await signIn(await portal.admin.createUser({ grants: ['HMI:001'] }), `/hmi/detection?station=${station.key}`);
  await expect(button(page, 'Start')).toBeEnabled();
  await expect(page.getByRole('button', { name: /^(Pause|Continue|End)$/ })).toHaveCount(0);

  device.obeys = false;
  await button(page, 'Start').dblclick();
  await expect(page.getByText('waiting for the station to confirm')).toBeVisible();
  await expect(state(page)).toHaveText('Idle');
  await expect(page.getByText('Failed: the station did not confirm it in time')).toBeVisible();
  expect(device.commands).toHaveLength(1);

  const stale = page.getByText(/Stale: these values are \d+ s old/);
  await device.cut();
  await expect(state(page)).toHaveText('Offline');
  await expect(stale).toBeVisible();
  await button(page, 'Start').click();
  await expect(page.getByRole('alert').filter({ hasText: 'The station is offline. Nothing was sent.' })).toBeVisible();
  await expectAccessible(page);
  device = await connectStation(station);
  await expect(stale).toBeHidden();

  await context.setOffline(true);
  await expect(stale).toBeVisible();
  await button(page, 'Start').click();
  await expect(page.getByRole('alert').filter({ hasText: 'This panel is offline. Nothing was sent.' })).toBeVisible();
  await context.setOffline(false);
  await expect(stale).toBeHidden();

  await page.getByLabel('Batch').fill('the only one');
  await button(page, 'Start').click();
  await expect(state(page)).toHaveText('Running');
  expect(device.commands.map(({ batch }) => batch)).toEqual(['the only one']);
  await device.cut();
});

test('an alarm leads to its repair order in work orders, and back to its completion', async ({
  page,
  signIn,
  portal,
}) => {
  const station = await onlineStation(portal.admin);
  const screen = screenOf(page);
  await signIn('mia', '/hmi/alarms?section=rules');
  await screen.press('Add a rule');
  await screen.fill({ Name: 'Too many rejects', 'Over the last parts': '4', Limit: '75' });
  await screen.dialog.getByText('Open a repair order').click();
  await screen.choose('Stations', station.key, station.name);
  await screen.dialog.getByRole('heading').click();
  await screen.confirm();

  await station.device.inspect(await station.command('start'), 'pfff');
  await page.getByRole('link', { name: 'Open', exact: true }).click();
  const alarm = screen.row(station.name);
  await expect(alarm).toContainText('75% of the last 4 parts failed');
  await screen.press('Acknowledge', station.name);
  await expect(alarm).toContainText('Acknowledged');
  await expectAccessible(page);

  await alarm.getByRole('link').click();
  await expect(page).toHaveURL(/\/work-orders\/order\//);
  await expect(page.getByRole('heading', { name: `${station.name}: Too many rejects` })).toBeVisible();
  await button(page, 'Repaired').click();
  await expect(button(page, 'Repaired')).toBeHidden();

  await page.goBack();
  await expect(alarm).toContainText('Completed');
  await page.getByRole('link', { name: 'Maintenance', exact: true }).click();
  await page.getByRole('link', { name: 'Log', exact: true }).click();
  await expect(screen.row(station.name)).toContainText('Mia Novak');
  await station.device.cut();
});
