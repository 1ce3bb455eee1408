import { screenOf, unique } from '../admin/screen.ts';
import { expect, expectAccessible, test } from '../fixtures.ts';
import { API, button, officeOf, panel, press } from '../work-orders/office.ts';
import { DESIGN, workbenchOf } from './workbench.ts';

const MARKUP = '<img src=x onerror=alert(1)>';

test('a process is drawn, given a form and published, and four people take an order through it', async ({
  page,
  portal,
  signIn,
  openAs,
}) => {
  test.slow();
  const { hire } = officeOf(portal);
  const [owner, clerk, first, second, buyer] = await Promise.all([
    hire('Owner', ['WORK:design:*']),
    hire('Clerk'),
    hire('First'),
    hire('Second'),
    hire('Buyer'),
  ]);
  const key = unique('tooling');
  const { inspector, step, piece, setting, field, show, unfold, pick, connect, publish, status } = workbenchOf(page);

  await test.step('add the process', async () => {
    await signIn(owner, `${DESIGN}/process`);
    const list = screenOf(page);
    await list.press('Add process');
    await list.fill({ Name: `Tooling ${MARKUP}`, Key: key });
    await list.confirm('Start designing');
    await expect(page.getByRole('heading', { name: `Tooling ${MARKUP}` })).toBeVisible();
    await expect(page.getByText('No faults')).toBeVisible();
  });

  await test.step('build its form, and try it', async () => {
    await show('Form');
    await piece('Number').dragTo(page.getByText('Drag a field here'));
    await setting('Label').fill('Amount');
    await inspector.getByRole('checkbox', { name: 'Required' }).check();

    await piece('Long text').click();
    await setting('Label').fill('Reason');
    await button(inspector, 'Add rule').click();
    await pick('Test', 'is at least');
    await setting('Value').fill('5000');

    await piece('Drop-down').click();
    await setting('Label').fill('Kind');
    await inspector.getByRole('textbox', { name: 'Option 1' }).fill('Drills');
    await inspector.getByRole('textbox', { name: 'Option 2' }).fill(MARKUP);
    await field('Kind').dragTo(field('Amount'), { targetPosition: { x: 40, y: 6 } });
    await expect(panel(page, 'Fields').getByRole('button').first()).toHaveAccessibleName('Kind');
    await expectAccessible(page);

    await show('Preview');
    const preview = panel(page, 'Preview');
    await button(preview, 'Check the values').click();
    await expect(preview.getByLabel('Amount')).toHaveAccessibleDescription('Required.');
    await expect(preview.getByLabel('Reason')).toHaveCount(0);
    await preview.getByLabel('Amount').fill('5000');
    await expect(preview.getByLabel('Reason')).toBeVisible();
  });

  await test.step('draw a condition and a countersign', async () => {
    await show('Diagram');
    await step('start').click();
    await piece('Choice').click();
    await piece('Task').click();
    await setting('Name').fill('Board');
    await expect(step('task1')).toHaveAccessibleName(/Board.*assigned to nobody/);
    await pick('Handled by', first.name, second.name);
    await pick('Who must approve', 'All of them');
    await expect(step('task1')).toContainText('All sign');

    await step('exclusive1').click();
    await inspector.getByRole('button', { name: 'Board' }).click();
    await button(inspector, 'Add rule').click();
    await pick('Field', 'Amount');
    await pick('Test', 'is at least');
    await setting('Value').fill('5000');
    await expect(page.locator('.wo-link-label', { hasText: 'Amount ≥ 5000' })).toBeVisible();
    await expectAccessible(page);
  });

  await test.step('draw a parallel split, which the check finds joined wrongly at first', async () => {
    await step('task1').click();
    await piece('Parallel').click();
    await piece('Task').click();
    await setting('Name').fill('Order the tools');
    await pick('Handled by', buyer.name);
    await piece('Choice').click();
    await button(page, 'Tidy up').click();

    await piece('Task').dragTo(page.locator('.wo-board'), { targetPosition: { x: 420, y: 600 } });
    await setting('Name').fill('Book the cost');
    await pick('Handled by', first.name);
    await unfold('Field rights');
    await inspector.getByRole('radio', { name: 'Reason: Hidden' }).check();
    await expectAccessible(page);
    await button(page, 'Show all').click();
    await connect('parallel1', 'task3');
    await connect('task3', 'exclusive2');
    await connect('exclusive2', 'end');

    await piece('Wait').click();
    await expect(page.locator('.wo-step[data-faulty]').first()).toHaveAttribute('title', /twice/);
    await button(page, 'Show all').click();
    await step('timer1').click();
    await page.keyboard.press('Delete');
    await expect(step('timer1')).toHaveCount(0);
    await page.keyboard.press('Control+z');
    await expect(step('timer1')).toHaveCount(1);
    await button(page, 'Redo').click();
    await step('exclusive2').click();
    await pick('Kind', 'Parallel');
    await expect(page.getByText('No faults')).toBeVisible();
    await button(page, 'Tidy up').click();
  });

  await test.step('simulate it, and publish it', async () => {
    await button(page, 'Simulate').click();
    await expect(step('task1')).toHaveAccessibleName('Board, not reached');
    await setting('Amount').fill('8000');
    await expect(step('task1')).toHaveAccessibleName('Board, done');
    await expect(page.getByRole('list', { name: 'Route' })).toContainText(`${first.name}, ${second.name}`);
    await expect(page.locator('.wo-link-line[data-state=taken]')).toHaveCount(8);
    await expectAccessible(page);

    await expect(status).toHaveText('Draft saved');
    await page.reload();
    await publish(1);
    expect((await owner.send('GET', `${API}/drafts/${key}`)).status).toBe(404);
  });

  await test.step('the order waits for both signers, then for both branches', async () => {
    const desk = await openAs(clerk, `/work-orders/new/${key}`);
    await desk.getByRole('textbox', { name: 'Title' }).fill('Carbide drills');
    await desk.getByRole('spinbutton', { name: 'Amount' }).fill('8000');
    await desk.getByRole('textbox', { name: 'Reason' }).fill('The old ones are blunt');
    await button(desk, 'Submit').click();
    await expect(desk.getByRole('heading', { name: 'Carbide drills' })).toBeVisible();
    const address = new URL(desk.url()).pathname;
    const openSteps = async () =>
      (await clerk.get(`${API}/orders/${address.split('/').at(-1)}`)).tasks.map(({ node }) => node).sort();
    expect(await openSteps()).toEqual(['task1', 'task1']);

    const signer = await openAs(first, address);
    await press(signer, 'Approve');
    await expect.poll(openSteps).toEqual(['task1']);
    await press(await openAs(second, address), 'Approve');
    await expect.poll(openSteps).toEqual(['task2', 'task3']);
    await press(await openAs(buyer, address), 'Approve');
    await expect.poll(openSteps).toEqual(['task3']);
    await signer.reload();
    await press(signer, 'Approve');
    await expect(signer.getByText('Completed', { exact: true })).toBeVisible();
    for (const screen of [page, signer]) await expect(screen.locator('img[src=x]')).toHaveCount(0);
  });
});
