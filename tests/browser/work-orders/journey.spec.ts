import { expect, expectAccessible, test } from '../fixtures.ts';
import { actionBar, AMOUNT, API, button, expectNoSidewaysScroll, inLine, officeOf, panel, press } from './office.ts';

test(
  'an order goes from the catalogue, through a draft and two approvers, to its end',
  { tag: '@core' },
  async ({ page, portal, signIn, openAs }) => {
    const { hire, publish } = officeOf(portal);
    const [clerk, manager, treasurer] = await Promise.all([hire('Clerk'), hire('Manager'), hire('Treasurer')]);
    const process = await publish({
      description: 'Goods and services',
      form: { fields: [AMOUNT, { key: 'account', type: 'text', label: 'Account', required: true }] },
      nodes: [
        { id: 'start', type: 'start', fields: { account: 'hidden' } },
        {
          id: 'manager',
          type: 'task',
          name: 'Manager',
          assign: [{ user: manager.username }],
          fields: { amount: 'write', account: 'hidden' },
        },
        { id: 'size', type: 'exclusive' },
        {
          id: 'finance',
          type: 'task',
          name: 'Finance',
          assign: [{ user: treasurer.username }],
          fields: { account: 'write' },
        },
        { id: 'end', type: 'end' },
      ],
      edges: [
        { from: 'start', to: 'manager' },
        { from: 'manager', to: 'size' },
        { from: 'size', to: 'finance', when: { field: 'amount', op: '>=', value: 5000 } },
        { from: 'size', to: 'end', default: true },
        { from: 'finance', to: 'end' },
      ],
    });
    const desk = await openAs(manager, '/work-orders/todo');
    await expect(desk.getByText('Nothing is waiting for you.')).toBeVisible();

    await test.step('the form checks what is typed, previews the approvers and survives a reload', async () => {
      await signIn(clerk, '/work-orders/catalogue');
      await page.getByRole('searchbox', { name: 'Search processes' }).fill(process.key);
      await expect(page.locator('.wo-offer')).toHaveCount(1);
      await expectAccessible(page);
      await page.getByRole('link', { name: process.name }).click();

      const amount = page.getByRole('spinbutton', { name: 'Amount' });
      const approvers = panel(page, 'Who will approve');
      await button(page, 'Submit').click();
      await expect(amount).toBeFocused();
      await expect(amount).toHaveAccessibleDescription('Required.');
      await amount.fill('0');
      await expect(amount).toHaveAccessibleDescription('At least 1.');
      await amount.fill('6000');
      await expect(approvers).toContainText(treasurer.name);
      await amount.fill('100');
      await expect(approvers).not.toContainText(treasurer.name);
      await expect(approvers).toContainText(manager.name);
      await expect(page.getByRole('textbox', { name: 'Account' })).toHaveCount(0);
      await page.getByRole('textbox', { name: 'Title' }).fill('Two lathes');

      const draftKey = `orrery.user.work-orders.draft.${clerk.username}/`;
      await expect
        .poll(() => page.evaluate('Object.keys(localStorage).join()'), 'gone at sign-out')
        .toContain(draftKey);
      await page.reload();
      await expect(page.getByText(/Your draft from .* is restored/)).toBeVisible();
      await expect(amount).toHaveValue('100');
      await expectAccessible(page);
      await button(page, 'Submit').dblclick();
      await expect(page.getByRole('heading', { name: 'Two lathes' })).toBeVisible();
      await expect(panel(page, 'History')).toContainText(`Waiting for ${manager.name}`);
      await expect(button(page, 'Approve')).toHaveCount(0);
      expect((await clerk.get(`${API}/orders?view=created`)).total).toBe(1);
    });

    await test.step('the list, the menu and the bell tell the manager without a reload', async () => {
      const todo = desk.getByRole('navigation', { name: 'Menu' }).getByRole('link', { name: 'To do' });
      await expect(desk.getByRole('link', { name: 'Two lathes' })).toBeVisible();
      await expect(todo).toContainText('1');
      await expectAccessible(desk);
      await desk.getByRole('button', { name: /Notifications.*1/ }).click();
      await desk.getByRole('link', { name: /Unread.*Two lathes/ }).click();

      await desk.getByRole('spinbutton', { name: 'Amount' }).fill('9000');
      await desk.getByRole('textbox', { name: 'Comment' }).fill('The quote went up');
      await expect(panel(desk, 'Route').getByRole('group', { name: 'Manager, in progress' })).toBeVisible();
      await expectAccessible(desk);
      await press(desk, 'Approve');
      await expect(panel(desk, 'History')).toContainText(`Waiting for ${treasurer.name}`);
      await expect(todo).not.toContainText('1');
      await expect(desk.getByRole('button', { name: /Notifications.*1/ })).toHaveCount(0);
      await button(desk, 'Back to my to-do list').click();
      await expect(desk.getByText('Nothing is waiting for you.')).toBeVisible();
    });

    await test.step('finance fills in its own field and approves on a phone', async () => {
      const phone = await openAs(treasurer);
      await phone.setViewportSize({ width: 375, height: 667 });
      await phone.goto('/work-orders/todo');
      await phone.getByRole('link', { name: 'Two lathes' }).click();
      await expect(button(actionBar(phone), 'Approve')).toBeInViewport({ ratio: 1 });
      await expect(phone.getByRole('group', { name: 'Amount' })).toContainText('9,000');
      await expectNoSidewaysScroll(phone);
      await expect(button(phone, 'Notifications')).toBeVisible();
      await press(phone, 'Approve');
      await expect(phone.getByRole('textbox', { name: 'Account' })).toBeFocused();
      await phone.keyboard.type('4711');
      await press(phone, 'Approve');
      await expect(phone.getByText('Completed', { exact: true })).toBeVisible();
    });

    await test.step("the creator's open page follows, and prints whole", async () => {
      await expect(page.getByText('Completed', { exact: true })).toBeVisible();
      await expect(panel(page, 'History')).toContainText(/The quote went up.*Amount.*100.*9,000/);
      await expect(page.getByText('4711')).toHaveCount(0);
      await expect(panel(page, 'Route').getByRole('group', { name: 'Finance, done' })).toBeVisible();
      await expect(page.locator('.wo-link-line[data-state=taken]')).toHaveCount(4);

      await button(page, 'Print view').click();
      await page.emulateMedia({ media: 'print' });
      await expect(page.getByRole('article')).toContainText(`${treasurer.name} approved`);
      await expect(page.getByRole('navigation')).toHaveCount(0);
      await page.emulateMedia({ media: 'screen' });

      await page.goto(`/work-orders/new/${process.key}`);
      await expect(page.getByRole('spinbutton', { name: 'Amount' })).toHaveValue('');
    });
  },
);

for (const live of [true, false]) {
  test(`whoever comes second is told who was first, and keeps their comment, ${live ? 'at once' : 'with the live link down'}`, async ({
    page,
    portal,
    signIn,
  }) => {
    const { hire, publish } = officeOf(portal);
    const [quick, slow] = await Promise.all([hire('Quick'), hire('Slow')]);
    const { key } = await publish(
      inLine([{ id: 'check', assign: [{ user: quick.username }, { user: slow.username }] }]),
    );
    const { id } = await portal.admin.post(`${API}/orders`, { process: key, title: 'Race', data: { amount: 1 } });
    if (!live) await page.routeWebSocket('**/work-orders/live', () => {});
    await signIn(slow, `/work-orders/order/${id}`);
    const comment = page.getByRole('textbox', { name: 'Comment' });
    await comment.fill('A long and careful thought');

    await quick.post(`${API}/orders/${id}/actions`, { action: 'approve' });
    if (!live) await press(page, 'Approve');
    await expect(page.getByRole('alert').filter({ hasText: 'This order changed' })).toContainText(
      `${quick.name} approved`,
    );
    await expect(button(page, 'Approve')).toHaveCount(0);
    await expect(comment).toHaveValue('A long and careful thought');
    await button(page, 'Post comment').click();
    await expect(panel(page, 'History')).toContainText('A long and careful thought');
  });
}

test("someone else's order is not found", async ({ page, portal, signIn }) => {
  const { hire, publish } = officeOf(portal);
  const { key } = await publish(inLine([]));
  const { id } = await portal.admin.post(`${API}/orders`, { process: key, title: 'Private', data: { amount: 1 } });
  await signIn(await hire('Stranger'), `/work-orders/order/${id}`);
  await expect(page.getByRole('alert')).toContainText('no such order');
});
