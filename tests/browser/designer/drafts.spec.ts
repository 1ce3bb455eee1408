import { screenOf } from '../admin/screen.ts';
import { expect, expectAccessible, test } from '../fixtures.ts';
import { API, button, inLine, officeOf, panel } from '../work-orders/office.ts';
import { DESIGN, workbenchOf } from './workbench.ts';

const REVIEW = inLine([{ id: 'review', name: 'Review', assign: [{ role: 'finance' }] }]);

test('of two people on one draft, the second is shown the first one’s changes and chooses', async ({
  page,
  portal,
  signIn,
  openAs,
}) => {
  const { hire, publish } = officeOf(portal);
  const [quick, slow] = await Promise.all([hire('Quick', ['WORK:design:*']), hire('Slow', ['WORK:design:*'])]);
  const { key } = await publish(REVIEW);
  const storedStep = async () => (await quick.get(`${API}/drafts/${key}`)).process.nodes[1];
  await signIn(slow, `${DESIGN}/process/${key}`);
  const [mine, theirs] = [workbenchOf(page), workbenchOf(await openAs(quick, `${DESIGN}/process/${key}`))];
  await mine.step('review').click();
  await theirs.step('review').click();
  expect((await quick.send('GET', `${API}/drafts/${key}`)).status, 'looking makes no draft').toBe(404);

  await theirs.setting('Name').fill('Audit');
  await expect(theirs.status).toContainText('Draft saved');
  await mine.pick('Who must approve', 'All of them');
  await expect(page.getByRole('alert').filter({ hasText: `${quick.name} saved this draft` })).toBeVisible();
  await expect(mine.status).toHaveText('Not saved');
  expect(await storedStep()).not.toHaveProperty('mode');

  await button(page, 'See what changed').click();
  await expect(panel(page, 'Theirs')).toContainText(/Name Review.*Audit/);
  await expect(panel(page, 'Yours')).toContainText(/Who must approve.*All of them/);
  await expectAccessible(page);
  await button(page.getByRole('dialog'), 'Take theirs').click();
  await mine.step('review').click();
  await mine.pick('Handled by', "Creator's leader");
  await expect
    .poll(storedStep)
    .toMatchObject({ name: 'Audit', assign: [{ role: 'finance' }, { variable: 'creatorLeader' }] });

  await test.step('a version shows what changed, and an old one can become the draft', async () => {
    await mine.publish(2);
    await mine.show('Versions');
    const changes = panel(page, 'From version 1 to version 2');
    await expect(changes).toContainText(/Handled by Finance.*Finance, Creator's leader/);
    await expect(changes.getByRole('listitem')).toHaveCount(1);
    await expectAccessible(page);
    await page.getByRole('button', { name: /^Version 1/ }).click();
    await button(page, 'Use as the draft').click();
    await expect(mine.status).toHaveText('Draft saved · version 2 is published');
    expect(await storedStep()).toMatchObject({ name: 'Review' });
  });

  await test.step('changes made while the service is away are saved when it is back', async () => {
    await page.route('**/drafts/*', (route) => route.abort());
    await mine.show('Settings');
    await page.getByRole('textbox', { name: 'Description' }).fill('Kept');
    await expect(mine.status).toHaveText('Not saved');
    await expectAccessible(page);
    await page.unroute('**/drafts/*');
    await expect(mine.status).toContainText('Draft saved');
    expect((await quick.get(`${API}/drafts/${key}`)).process.description).toBe('Kept');
  });
});

test('the list restricts, retires, restores and copies a process, and discards a draft', async ({
  page,
  portal,
  signIn,
}) => {
  const { hire, publish } = officeOf(portal);
  const [clerk, { key, name }] = await Promise.all([hire('Clerk'), publish({ ...REVIEW, name: 'Listed' })]);
  const mayStart = async () => (await clerk.send('GET', `${API}/catalogue/${key}`)).status === 200;
  const { row, press, choose, confirm, fill, field, dialog } = screenOf(page);
  await signIn('admin', `${DESIGN}/process?q=${key}`);

  await press('Retire', name);
  await confirm('Retire');
  await expect(row(name)).toContainText('Retired');
  expect(await mayStart()).toBe(false);
  await press('Restore', name);
  await expect.poll(mayStart).toBe(true);

  await press('Who may start', name);
  await choose('Who may start it', 'Human resources');
  await dialog.getByText('This publishes a new version').click();
  await confirm('Publish');
  expect((await portal.admin.get(`${API}/processes/${key}`)).process.starters).toEqual([{ role: 'hr' }]);
  expect(await mayStart()).toBe(false);
  await expectAccessible(page);

  await press('Copy', name);
  await fill({ Name: 'Second', Key: key });
  await button(dialog, 'Save').click();
  await expect(field('Key')).toHaveAccessibleDescription(/Another process has this key/);
  await fill({ Key: `${key}-2` });
  await confirm();
  await expect(workbenchOf(page).step('review')).toBeVisible();
  await page.goBack();
  await press('Discard draft', 'Second');
  await confirm('Discard');
  await expect(row('Second')).toHaveCount(0);
});

test('someone who may only look can simulate, and change nothing', async ({ page, portal, signIn }) => {
  const { hire, publish } = officeOf(portal);
  const { key } = await publish(REVIEW);
  await signIn(await hire('Reader', ['WORK:design:designer']), `${DESIGN}/process/${key}`);
  const { step, setting, piece } = workbenchOf(page);
  await step('review').click();
  await page.keyboard.press('Delete');
  await expect(setting('Name')).toBeDisabled();
  await expect(piece('Task')).toBeDisabled();
  await expect(button(page, 'Publish')).toHaveCount(0);
  await button(page, 'Simulate').click();
  await expect(step('review')).toHaveAccessibleName('Review, done');
});
