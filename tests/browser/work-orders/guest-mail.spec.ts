import { startPortal, until } from '@orrery/test-kit';
import { startPostOffice } from '../../../services/work-orders/src/intake/post-office.fixture.ts';
import { test as base, expect, expectAccessible } from '../fixtures.ts';
import { API, button, inLine, officeOf, panel } from './office.ts';

const test = base.extend({
  post: [async ({}, use) => use(await startPostOffice()), { scope: 'worker' }],
  portal: [
    async ({ post }, use) => {
      const { ORRERY_SMTP_URL, ORRERY_MAIL_FROM } = post.settings;
      const portal = await startPortal({ env: { ORRERY_SMTP_URL, ORRERY_MAIL_FROM } });
      await use(portal);
      await portal.stop();
    },
    { scope: 'worker', timeout: 300_000 },
  ],
});

test('the comment box warns when a guest will be mailed the comment', async ({ page, portal, post, signIn }) => {
  const { hire, publish } = officeOf(portal);
  const handler = await hire('Handler');
  const file = inLine([{ id: 'check', name: 'Check', assign: [{ user: handler.username }] }], []);
  const { key } = await publish({ ...file, intake: { publicForm: true } });
  const form = `${API}/public/forms/${key}/orders`;
  await portal.anonymous.post(form, { title: 'Refund', name: 'Pat', email: 'pat@guest.test' });
  await portal.anonymous.post(form, { title: 'Praise', name: 'Sam' });
  const comment = page.getByRole('textbox', { name: 'Comment' });
  const warning = panel(page, 'Your comment').getByRole('note');

  await signIn(handler, '/work-orders/todo');
  await page.getByRole('link', { name: 'Refund' }).click();
  await expect(warning).toContainText('The outside requester is mailed');
  await expect(comment).toHaveAccessibleDescription(/The outside requester is mailed/);
  await expectAccessible(page);
  await comment.fill('On its way');
  await button(page, 'Post comment').click();
  await until('the mail', () =>
    post.sent.some(({ to, text }) => to.text === 'pat@guest.test' && text.includes('On its way')),
  );

  await page.goto('/work-orders/todo');
  await page.getByRole('link', { name: 'Praise' }).click();
  await expect(page.getByRole('heading', { name: 'Praise' })).toBeVisible();
  await expect(comment).toBeVisible();
  await expect(warning).toHaveCount(0);
});
