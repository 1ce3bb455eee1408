import { SERVICE_TOKENS, until } from '@orrery/test-kit';
import { beforeAll, expect, test } from 'vitest';
import { act, API, draw, list, read, to, useOffice } from '../office.fixture.ts';
import { withoutQuote } from './letter.ts';
import { startPostOffice } from './post-office.fixture.ts';

const post = await startPostOffice();
const office = useOffice({ ...post.settings, ORRERY_IMAP_PROCESS: 'help', ORRERY_PUBLIC_URL: 'http://portal.test' });

beforeAll(async () => {
  for (const name of ['ada', 'fay', 'fin'])
    await office.admin.patch(`/api/admin/users/${name}`, { email: `${name}@staff.test` });
  await office.fay.patch('/api/admin/me', { language: 'zh-CN' });
  const form = { fields: [{ key: 'problem', type: 'textarea', required: true, max: 100 }] };
  await office.publish(draw(['start > a > end'], { form, nodes: { a: to('ada') } }), 'help');
});

const mailsTo = (address, { number }) =>
  post.sent.filter((mail) => mail.to.text === address && mail.subject.includes(number));
const mailTo = (address, order, index = 0) => until(`a mail to ${address}`, () => mailsTo(address, order)[index]);
const helpOrders = async () => (await list(office.admin, 'view=all&process=help')).items;
const commentsOn = async (order) =>
  (await read(office.admin, order)).history.filter(({ action }) => action === 'comment');

/** Returns the mail's flags once it has been dealt with. */
async function arrive(mail) {
  const flags = await post.deliver({ from: 'Gus <gus@guest.test>', subject: 'Help', text: 'It is broken.', ...mail });
  await until('the mail to be read', () => flags().includes('\\Seen'));
  return flags();
}

test("mail is in each reader's language, and one busy address repeats nobody else's", async () => {
  const nodes = { a: { assign: [{ role: 'finance' }], name: { en: 'Check', 'zh-CN': '复核' } } };
  const process = draw(['start > a > end'], { nodes });
  const silent = await office.start(await office.publish({ ...process, notify: { email: false } }));
  post.busy.add('fin@staff.test');
  const order = await office.start(
    await office.publish(process),
    { amount: 98765 },
    { title: 'Pens\r\nBcc: x@guest.test' },
  );
  const english = await mailTo('fin@staff.test', order);
  expect(english.subject).toContain('“Check” is waiting for you');
  expect(english.text).toContain(`http://portal.test/work-orders/order/${order.id}`);
  expect(english.text).not.toContain('98765');
  expect([english.bcc, english.headers.get('auto-submitted')]).toEqual([undefined, 'auto-generated']);
  expect(mailsTo('fay@staff.test', order)).toMatchObject([{ subject: expect.stringContaining('“复核”等待您处理') }]);
  expect(mailsTo('fay@staff.test', silent)).toEqual([]);
});

test('a mail becomes one order, and replies from both sides become comments', async () => {
  const first = {
    messageId: '<first@guest.test>',
    subject: '打印机坏了',
    attachments: [{ filename: '日志.txt', content: 'jam' }],
  };
  await arrive(first);
  await arrive(first);
  const [order, ...others] = await helpOrders();
  expect(others).toEqual([]);
  const shown = await read(office.ada, order);
  expect(shown).toMatchObject({ title: '打印机坏了', creatorName: 'Gus', data: { problem: 'It is broken.' } });
  expect(await office.ada.get(`${API}/files/${shown.history[0].files[0].id}`)).toBe('jam');
  const receipt = await mailTo('gus@guest.test', order);
  const token = /status\/(\w+)/.exec(receipt.text)[1];
  expect((await office.backend.anonymous.get(`${API}/public/orders/${token}`)).number).toBe(order.number);

  const { messageId } = await mailTo('ada@staff.test', order);
  await arrive({
    from: 'ADA@staff.test',
    inReplyTo: messageId,
    text: 'Which floor?\n\nOn Monday, Desk wrote:\n> Waiting',
  });
  const question = await mailTo('gus@guest.test', order, 1);
  expect(question.text).toContain('Which floor?');
  const answer = {
    messageId: '<answer@guest.test>',
    inReplyTo: question.messageId,
    text: undefined,
    html: '<p>The second.</p><blockquote>Which floor?</blockquote>',
  };
  await arrive(answer);
  await arrive(answer);
  expect(await commentsOn(order)).toMatchObject([
    { actor: 'ada', comment: 'Which floor?' },
    { actorName: 'Gus', comment: 'The second.' },
  ]);
  await act(office.ada, order, 'approve');
  expect((await mailTo('gus@guest.test', order, 2)).subject).toContain('工单已完成');
});

test("a colleague's address or an order's number alone writes on no order", async () => {
  const order = await office.start('help', { problem: 'Mine' });
  const { messageId, subject, references } = await mailTo('ada@staff.test', order);
  await arrive({ from: 'ada@staff.test', subject, references });
  expect((await helpOrders())[0].creator).toBe('guest:help');
  await arrive({ inReplyTo: messageId });
  expect(await commentsOn(order)).toEqual([]);
});

test('a reply needs the permission to comment, as the button does', async () => {
  const { admin, publish, start } = office;
  const role = await admin.createRole(['WORK:todo', 'WORK:order']);
  await admin.createUser({ username: 'mute', roles: [role], email: 'mute@staff.test' });
  const order = await start(await publish(draw(['start > a > end'], { nodes: { a: to('mute') } })));
  const reply = { from: 'mute@staff.test', inReplyTo: (await mailTo('mute@staff.test', order)).messageId };
  expect(await arrive({ ...reply, text: 'Before' })).toContain('\\Flagged');

  await admin.put('/api/admin/users/mute/roles', { roles: [role, 'employee'] });
  expect(await arrive({ ...reply, text: 'After' })).not.toContain('\\Flagged');
  expect(await commentsOn(order)).toMatchObject([{ actor: 'mute', comment: 'After' }]);

  const heldBy = async (username) =>
    (await admin.as(SERVICE_TOKENS['work-orders']).get(`/api/admin/identities/${username}/permissions`)).permissions;
  expect(new Set((await heldBy('admin')).map((code) => code.split(':')[0]))).toEqual(new Set(['WORK']));
  expect(await heldBy('nobody')).toEqual([]);
  expect((await office.ada.send('GET', '/api/admin/identities/mute/permissions')).status).toBe(403);
});

test('automatic replies and bounces are ignored', async () => {
  const { length } = await helpOrders();
  const marks = [{ 'Auto-Submitted': 'auto-replied' }, { 'X-Autoreply': 'yes' }, { Precedence: 'bulk' }];
  const mails = [
    ...marks.map((headers) => ({ headers })),
    { from: 'MAILER-DAEMON@guest.test' },
    { subject: '自动回复: 休假' },
  ];
  await Promise.all(mails.map(arrive));
  await arrive({ headers: { 'Auto-Submitted': 'no' } });
  expect(await helpOrders()).toHaveLength(length + 1);
});

test('a long text is kept whole as a file, and a mail that the form refuses is flagged', async () => {
  await arrive({ text: 'word '.repeat(50) });
  const { data, history } = await read(office.ada, (await helpOrders())[0]);
  expect(data.problem.length).toBeLessThanOrEqual(100);
  expect(history[0].files).toMatchObject([{ name: 'message.txt', size: 249 }]);
  expect(await arrive({ text: ' ' })).toContain('\\Flagged');
});

test.each([
  ['Yes.\n\n-----Original Message-----\nOld', 'Yes.'],
  ['Yes.\n\n________________________________\nFrom: Desk\nSent: Monday\n\nOld', 'Yes.'],
  ['好的\n\n在 2026年3月2日，Desk 写道：\n> 旧', '好的'],
  ['> Which?\nThis one.\n> Why?\nBecause.\n> Bye', '> Which?\nThis one.\n> Why?\nBecause.'],
])('the earlier mail is cut from a reply: %j', (text, own) => {
  expect(withoutQuote(text)).toBe(own);
});

test('an order says whether its comments are mailed to a guest', async () => {
  const { admin, backend, publish, start } = office;
  const process = draw(['start > a > end'], { intake: { publicForm: true }, nodes: { a: to('ada') } });
  const [open, silent] = [await publish(process), await publish({ ...process, notify: { email: false } })];
  async function sentBy(key, guest) {
    const { number } = await backend.anonymous.post(`${API}/public/forms/${key}/orders`, { title: 'Hi', ...guest });
    return (await list(admin, `view=all&number=${number}`)).items[0];
  }
  const pat = { name: 'Pat', email: 'pat@guest.test' };
  const orders = [
    await sentBy(open, pat),
    await sentBy(open, { name: 'Pat' }),
    await sentBy(silent, pat),
    await start(open),
  ];

  const flags = await Promise.all(orders.map(async (order) => (await read(admin, order)).mailsGuest));
  expect(flags).toEqual([true, undefined, undefined, undefined]);
  await act(admin, orders[0], 'comment', { comment: 'On its way' });
  await until('the comment', () => mailsTo(pat.email, orders[0]).some(({ text }) => text.includes('On its way')));
});
