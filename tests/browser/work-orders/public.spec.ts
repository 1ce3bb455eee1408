import { expect, expectAccessible, test } from '../fixtures.ts';
import { AMOUNT, button, inLine, officeOf, panel, press } from './office.ts';

test('a visitor sends a request without signing in, and follows it by a private link', async ({
  page,
  portal,
  openAs,
}) => {
  const { hire, publish } = officeOf(portal);
  const handler = await hire('Handler');
  const file = inLine(
    [{ id: 'check', name: 'Check', assign: [{ user: handler.username }] }],
    [AMOUNT, { key: 'receipt', type: 'file', label: 'Receipt' }],
  );
  const [open, internal] = [await publish({ ...file, intake: { publicForm: true } }), await publish(file)];

  await page.goto(`/work-orders/request/${internal.key}`);
  await expect(page.getByRole('main').getByRole('alert')).toBeVisible();
  await expect(button(page, 'Submit')).toHaveCount(0);

  await page.goto(`/work-orders/request/${open.key}`);
  await button(page, 'Submit').click();
  await expect(page.getByRole('textbox', { name: 'Your name' })).toBeFocused();
  await page.keyboard.type('<i class=typed>Pat');
  await page.getByRole('textbox', { name: 'Subject' }).fill('<i class=typed>Refund');
  await page.getByRole('spinbutton', { name: 'Amount' }).fill('40');
  await page
    .locator('input[type=file]')
    .setInputFiles({ name: 'receipt.txt', mimeType: 'text/plain', buffer: Buffer.from('40') });
  await expect(page.getByText('receipt.txt')).toBeVisible();
  await expectAccessible(page);
  await button(page, 'Submit').click();

  await expect(page.getByRole('heading', { name: '<i class=typed>Refund' })).toBeVisible();
  await expect(panel(page, 'Progress')).toContainText(/Received.*Check/);
  await expect(page.getByRole('textbox', { name: 'Your private link' })).toHaveValue(page.url());
  await expectAccessible(page);

  const desk = await openAs(handler, '/work-orders/todo');
  await desk.getByRole('link', { name: 'Refund' }).click();
  await expect(panel(desk, 'History')).toContainText('<i class=typed>Pat submitted');
  await expect(panel(desk, 'Attachments')).toContainText('receipt.txt');
  await desk.getByRole('textbox', { name: 'Comment' }).fill('For staff only');
  await press(desk, 'Approve');
  await expect(panel(desk, 'History')).toContainText('approved');

  await page.reload();
  await expect(page.getByText('Completed')).toBeVisible();
  await expect(page.getByText('For staff only')).toHaveCount(0);
  await page.goto(`${page.url().slice(0, -4)}0000`);
  await expect(page.getByRole('main').getByRole('alert')).toBeVisible();
  await expect(panel(page, 'Progress')).toHaveCount(0);
});
