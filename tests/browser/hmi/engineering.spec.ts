import { connectStation, HMI, WIDTH_SPEC, widthModel } from '../../../services/hmi/src/plant.fixture.ts';
import { until } from '@orrery/test-kit';
import { screenOf, unique } from '../admin/screen.ts';
import { expect, expectAccessible, test } from '../fixtures.ts';

test.use({ colorScheme: 'dark' });

const file = (name, content) => ({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) });

test('an engineer adds a station, gives it a model and a plan, locks it out, and sees it on the wall', async ({
  page,
  signIn,
  portal,
}) => {
  const screen = screenOf(page);
  const open = (name) => page.getByRole('link', { name, exact: true }).first().click();
  const [key, name, model] = [unique('line'), unique('Line'), unique('width')];
  const engineer = await portal.admin.createUser({ grants: ['HMI:002', 'HMI:003', 'HMI:004', 'HMI:wall'] });
  await signIn(engineer, '/hmi/equipment');

  await screen.press('Add a station');
  await screen.fill({ Key: key, Name: name });
  await screen.dialog.getByRole('button', { name: 'Save' }).click();
  const shown = page.getByRole('dialog', { name: 'Connect the station' }).getByRole('definition');
  await expect(shown).toHaveCount(4);
  const [url, username, password] = await shown.allTextContents();
  await screen.confirm('Done');
  const shows = (what, holds) => until(what, async () => holds(await portal.admin.get(`${HMI}/stations/${key}`)));
  const device = await connectStation({ key, credentials: { url, username, password }, shows });
  await device.publish('telemetry', { values: { Pressure: 6.5 } });
  await expect(screen.row(name)).toContainText('Idle');
  await open(name);
  await expect(page.getByRole('img', { name: /^Pressure: .*last 6.5/ })).toBeVisible();
  await expectAccessible(page);

  await open('Model library');
  await screen.press('Upload a model');
  await screen.fill({ Key: model, Name: 'Width', 'Input columns': 'Width', Labels: WIDTH_SPEC.labels.join('\n') });
  await screen.dialog.locator('input[type=file]').setInputFiles(file('width.onnx', widthModel(10)));
  await screen.dialog.getByRole('button', { name: 'Save' }).click();
  await expect(screen.dialog).toContainText('The model takes 2 values, but 1 input');
  await screen.fill({ 'Input columns': WIDTH_SPEC.inputs.join('\n') });
  await screen.confirm();
  await screen.press('Evaluate', `${model} v1`);
  await screen.dialog
    .locator('input[type=file]')
    .setInputFiles(file('parts.csv', 'Width,Height,Label\n1,1,good\n9,1,wide\n12,1,wide\n'));
  await screen.confirm('Evaluate');
  await expect(page.getByRole('row', { name: 'wide 1 1 100.0% 50.0%' })).toBeVisible();
  await expectAccessible(page);
  await screen.press('Deploy');
  await screen.choose('Stations', key, name);
  await screen.dialog.getByRole('heading').click();
  await screen.confirm('Deploy');
  await expect(page.getByRole('definition').filter({ hasText: key })).toBeVisible();

  await open('Maintenance');
  await screen.press('Add a plan');
  await screen.choose('Station', key, name);
  await screen.fill({ Work: 'Oil the rails', Every: '30' });
  await screen.confirm();
  await expect(screen.row(name)).toContainText('0 / 30 days');
  await expectAccessible(page);
  await open('Lock-outs');
  await screen.press('Lock out', name);
  await screen.fill({ Reason: 'Guard is off' });
  await screen.confirm('Lock out');

  await open('Wall display');
  await expect(page.getByRole('listitem').filter({ hasText: name })).toContainText('Locked out');
  await expect(page.getByRole('navigation', { name: 'Menu' })).toBeHidden();
  await expectAccessible(page);
  await device.cut();
});
