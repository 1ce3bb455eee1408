import { readFile } from 'node:fs/promises';
import { expect, expectAccessible, test } from '../fixtures.ts';
import { actionBar, API, button, choose, inLine, officeOf, panel, press } from './office.ts';

test('a list filters, keeps views, exports, marks what is overdue, and decides in bulk with a result for each', async ({
  page,
  portal,
  signIn,
  openAs,
}) => {
  const { hire, publish } = officeOf(portal);
  const [clerk, handler] = await Promise.all([hire('Clerk'), hire('Handler')]);
  const step = { id: 'check', name: 'Check', assign: [{ user: handler.username }] };
  const plain = await publish(inLine([step]));
  const pressing = await publish(inLine([{ ...step, deadline: { hours: 0.0001 } }]));
  const priced = inLine([{ ...step, fields: { amount: 'write' } }]);
  const demanding = await publish({
    ...priced,
    nodes: [{ id: 'start', type: 'start', fields: { amount: 'hidden' } }, ...priced.nodes.slice(1)],
  });
  const start = (process: string, title: string, more = {}) =>
    clerk.post(`${API}/orders`, { process, title, data: { amount: 5 }, ...more });
  await start(pressing.key, 'Late paint');
  await start(plain.key, 'Bolts', { priority: 'urgent' });
  await start(plain.key, '采购螺母');
  await start(plain.key, 'Gold taps');
  await start(demanding.key, 'Needs a price', { data: {} });

  const own = await openAs(clerk, '/work-orders/created');
  await own.getByRole('checkbox', { name: 'Gold taps' }).check();
  await button(own, 'Urge').click();
  await button(own.getByRole('dialog'), 'Urge').click();
  await expect(own.getByText('Done: 1 of 1')).toBeVisible();
  await expect(own.getByRole('row', { name: 'Late paint' })).toContainText('Overdue');

  await signIn(handler, '/work-orders/todo');
  const titles = page.getByRole('table').getByRole('link');
  const dialog = page.getByRole('dialog');
  await expect(page.getByRole('row', { name: 'Late paint' })).toContainText('Overdue by');
  await page.getByRole('textbox', { name: 'Search' }).fill('螺母');
  await expect(titles).toHaveText(['采购螺母']);
  await page.getByRole('textbox', { name: 'Search' }).fill('');
  await button(page, 'More filters').click();
  await choose(page.getByRole('combobox', { name: 'Priority' }), 'Urgent');
  await expect(titles).toHaveText(['Bolts']);

  await button(page, 'Save view').click();
  await dialog.getByRole('textbox', { name: 'Name' }).fill('On fire');
  await button(dialog, 'Save').click();
  await expect(button(page, 'On fire')).toHaveAttribute('aria-pressed', 'true');
  await page.goto('/work-orders/todo');
  await expect(titles).toHaveCount(5);
  await button(page, 'On fire').click();
  await expect(titles).toHaveText(['Bolts']);
  await expectAccessible(page);

  await button(page, 'Export').click();
  await dialog.getByText('CSV').click();
  const saving = page.waitForEvent('download');
  await button(dialog, 'Export').click();
  const lines = (await readFile(await (await saving).path(), 'utf8')).trim().split('\n');
  expect(lines).toEqual([expect.stringContaining('Title'), expect.stringContaining('Bolts')]);
  await button(page, 'Delete the view On fire').click();
  await expect(button(page, 'On fire')).toHaveCount(0);

  await page.goto('/work-orders/todo');
  await page.getByRole('checkbox', { name: 'Gold taps' }).check();
  await button(page, 'Reject').click();
  await button(dialog, 'Reject').click();
  await expect(titles).toHaveCount(4);
  await page.getByRole('columnheader').getByRole('checkbox').check();
  await button(page, 'Approve').click();
  await button(dialog, 'Approve').click();
  await expect(page.getByRole('alert')).toContainText(/Done: 3 of 4.*Needs a price.*Amount: Required/);
  await expect(titles).toHaveText(['Needs a price']);

  await page.goto('/work-orders/related?status=rejected');
  await expect(titles).toHaveText(['Gold taps']);
  await expect(page.getByRole('link', { name: 'All orders' })).toHaveCount(0);
});

test("a delegate acts for someone who is away, and a leaver's tasks are handed over", async ({
  page,
  portal,
  signIn,
  openAs,
}) => {
  const { hire, publish } = officeOf(portal);
  const [away, deputy, officer] = await Promise.all([
    hire('Away'),
    hire('Deputy'),
    hire('Officer', ['WORK:delegation:*']),
  ]);
  const { key } = await publish(inLine([{ id: 'check', assign: [{ user: away.username }] }]));
  for (const title of ['Covered', 'Left behind'])
    await portal.admin.post(`${API}/orders`, { process: key, title, data: { amount: 1 } });

  await signIn(away, '/work-orders/delegation');
  await button(page, 'Delegate').click();
  await expect(button(page, 'Hand over tasks')).toHaveCount(0);
  const dialog = page.getByRole('dialog');
  await choose(dialog.getByLabel('Who stands in'), deputy.name);
  await dialog.getByLabel('Last day').fill('2999-01-01');
  await button(dialog, 'Save').click();
  await expect(page.getByRole('row', { name: deputy.name })).toContainText('In force');
  await expectAccessible(page);

  const desk = await openAs(deputy, '/work-orders/todo');
  await expect(desk.getByRole('row', { name: 'Covered' })).toContainText(`for ${away.name}`);
  await desk.getByRole('link', { name: 'Covered' }).click();
  await expect(actionBar(desk)).toContainText(`for ${away.name}`);
  await press(desk, 'Approve');
  await expect(panel(desk, 'History')).toContainText(`${deputy.name} (for ${away.name}) approved`);

  await button(page, 'End').click();
  await button(dialog, 'End').click();
  await expect(page.getByText('Nobody stands in for you')).toBeVisible();

  const office = await openAs(officer, '/work-orders/delegation');
  await button(office, 'Hand over tasks').click();
  await choose(office.getByLabel('Whose tasks'), away.name);
  await choose(office.getByLabel('Who takes them'), deputy.name);
  await button(office, 'Hand over').click();
  await expect(office.getByText('Orders handed over: 1')).toBeVisible();
  expect((await deputy.get(`${API}/orders?view=todo`)).items).toMatchObject([{ title: 'Left behind' }]);
});
