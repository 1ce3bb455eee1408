import { expect, expectAccessible, test } from '../fixtures.ts';
import { actionBar, API, button, choose, confirm, inLine, officeOf, panel, press } from './office.ts';

test('every action can be taken from the order page', async ({ page, portal, signIn, openAs }) => {
  const { hire, publish } = officeOf(portal);
  const [creator, first, second] = await Promise.all([hire('Creator'), hire('First'), hire('Second')]);
  const { key } = await publish({
    ...inLine([
      { id: 'check', name: 'Check', mustClaim: true, assign: [{ user: first.username }, { user: second.username }] },
    ]),
    admins: [{ user: second.username }],
  });
  const { id } = await creator.post(`${API}/orders`, { process: key, title: 'Spindle', data: { amount: 10 } });
  const path = `/work-orders/order/${id}`;
  await signIn(creator, path);
  const [one, two] = [await openAs(first, path), await openAs(second, path)];
  const history = panel(page, 'History');
  const offered = (on: typeof page, action: string) => expect(button(actionBar(on), action)).toBeVisible();

  await confirm(page, 'Urge');
  await expect(button(page, 'Urge')).toHaveCount(0);

  await press(one, 'Claim');
  await offered(one, 'Approve');
  await press(one, 'Release');
  await offered(one, 'Claim');
  await press(one, 'Claim');
  await offered(one, 'Approve');
  await confirm(one, 'Transfer', async (dialog) => {
    await button(dialog, 'Transfer').click();
    await expect(dialog).toContainText('Choose a person.');
    await choose(dialog.getByRole('combobox', { name: 'Person' }), first.name);
    await dialog.getByRole('textbox', { name: 'Comment' }).fill('You know the supplier');
    await button(dialog, 'Transfer').click();
    await expect(dialog.getByRole('alert')).toContainText('already a signer');
    await expectAccessible(one);
    await choose(dialog.getByRole('combobox', { name: 'Person' }), second.name);
  });
  await expect(two.getByRole('note')).toContainText(`Note from ${first.name}You know the supplier`);

  await confirm(two, 'Add a signer', async (dialog) => {
    await choose(dialog.getByRole('combobox', { name: 'Person' }), first.name);
    await dialog.getByRole('radio', { name: 'Before me' }).check();
  });
  await expect(history).toContainText(`${second.name} asked ${first.name} to sign first`);
  await offered(one, 'Approve');
  await press(one, 'Approve');
  await offered(two, 'Approve');
  await confirm(two, 'Return', (dialog) => expect(dialog.getByRole('radio', { name: 'Start' })).toBeChecked());

  await page.getByRole('spinbutton', { name: 'Amount' }).fill('20');
  await page.getByRole('textbox', { name: 'Title' }).fill('Two spindles');
  await press(page, 'Resubmit');
  await expect(page.getByRole('heading', { name: 'Two spindles' })).toBeVisible();
  await confirm(page, 'Withdraw');
  await expect(history).toContainText('cancelled the task');
  await page.getByRole('spinbutton', { name: 'Amount' }).fill('30');
  await press(page, 'Resubmit');
  await expect(history).toContainText(/20.*30.*Waiting for/);

  await expect(panel(one, 'History')).toContainText(/20.*30.*Waiting for/);
  await press(one, 'Claim');
  await offered(one, 'Reject');
  await confirm(one, 'Reject');
  await expect(panel(page, 'Route').getByRole('group', { name: 'Check, stopped here' })).toBeVisible();
  await confirm(page, 'Reopen');
  await expect(panel(two, 'History')).toContainText('reopened the order');
  await confirm(two, 'Terminate');

  const order = await creator.get(`${API}/orders/${id}`);
  expect(order).toMatchObject({ status: 'terminated', data: { amount: 30 } });
  expect(order.history.map(({ action }) => action).filter((action) => action !== 'cancel')).toEqual(
    'submit urge claim release claim transfer addSigner approve return resubmit withdraw resubmit claim reject reopen terminate'.split(
      ' ',
    ),
  );
});

test('someone with two steps open decides each by its own buttons, then goes on to their next order', async ({
  page,
  portal,
  signIn,
}) => {
  const { hire, publish } = officeOf(portal);
  const handler = await hire('Handler');
  const assign = [{ user: handler.username }];
  const { key } = await publish({
    form: { fields: [] },
    nodes: [
      { id: 'start', type: 'start' },
      { id: 'fork', type: 'parallel' },
      { id: 'legal', type: 'task', name: 'Legal', assign },
      { id: 'triage', type: 'task', name: 'Triage', assign },
      { id: 'end', type: 'end' },
    ],
    edges: [
      { from: 'start', to: 'fork' },
      { from: 'fork', to: 'legal' },
      { from: 'fork', to: 'triage' },
      { from: 'legal', to: 'end' },
      { from: 'triage', to: 'end', on: 'repair', label: 'Repair it' },
      { from: 'triage', to: 'end', on: 'scrap', label: 'Scrap it' },
    ],
  });
  await portal.admin.post(`${API}/orders`, { process: key, title: 'Older' });
  const { id } = await portal.admin.post(`${API}/orders`, { process: key, title: 'Newer' });
  await signIn(handler, `/work-orders/order/${id}`);

  await choose(page.getByRole('combobox', { name: 'Your step' }), 'Triage');
  await expect(button(page, 'Approve')).toHaveCount(0);
  await press(page, 'Scrap it');
  await expect(panel(page, 'History')).toContainText('chose “Scrap it”');
  await press(page, 'Approve');
  await button(actionBar(page), 'Next to-do').click();
  await expect(page.getByRole('heading', { name: 'Older' })).toBeVisible();
  await expect(page.getByRole('navigation', { name: 'Open pages' })).not.toContainText('Newer');
});
