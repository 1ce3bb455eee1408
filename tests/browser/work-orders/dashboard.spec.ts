import { expect, expectAccessible, test } from '../fixtures.ts';
import { API, expectNoSidewaysScroll, inLine, officeOf, panel } from './office.ts';

test("the dashboard counts only the viewer's orders, and each figure opens those behind it", async ({
  page,
  portal,
  signIn,
}) => {
  const { hire, publish } = officeOf(portal);
  const [viewer, handler] = await Promise.all([hire('Viewer', ['WORK:dashboard']), hire('Handler')]);
  const step = { id: 'check', name: 'Check', assign: [{ user: handler.username }] };
  const calm = await publish(inLine([{ ...step, deadline: { hours: 100 } }]));
  const pressing = await publish(inLine([{ ...step, deadline: { hours: 0.0001 } }]));
  const start = (process: string, title: string, by = viewer) =>
    by.post(`${API}/orders`, { process, title, data: { amount: 1 } });
  await start(pressing.key, 'Late');
  await start(calm.key, 'Waiting');
  await start(calm.key, "Someone else's", handler);
  const { id } = await start(calm.key, 'Done');
  await handler.post(`${API}/orders/${id}/actions`, { action: 'approve' });

  await signIn(viewer, '/work-orders/dashboard');
  async function expectOrders(figure: ReturnType<typeof page.locator>, titles: string[]) {
    await figure.click();
    await expect(page.getByRole('table', { name: 'Related to me' }).getByRole('link')).toHaveText(titles);
    await page.goBack();
  }
  const link = (name: string, within = page.getByRole('main')) => within.getByRole('link', { name, exact: true });

  await expect(link('Overdue now 1')).toBeVisible();
  await expectAccessible(page);
  await expectOrders(link('Open now 2'), ['Waiting', 'Late']);
  await expectOrders(link('Overdue now 1'), ['Late']);
  await expectOrders(link('Closed 1'), ['Done']);
  await expectOrders(link('Deadlines met 100% 1 of 1 steps'), ['Done']);
  await expectOrders(link(`${calm.name} 1`), ['Waiting']);
  await expectOrders(link(`${handler.name} 2`), ['Waiting', 'Late']);
  await expectOrders(link('Check', panel(page, 'Time per step')), ['Done']);
  await expectOrders(page.locator('.recharts-bar-rectangle path').first(), ['Done', 'Waiting', 'Late']);
  await panel(page, 'Opened and closed').getByText('Table').click();
  await expectOrders(link('1', panel(page, 'Opened and closed')), ['Done']);

  await page.setViewportSize({ width: 375, height: 667 });
  await expectNoSidewaysScroll(page);
});
