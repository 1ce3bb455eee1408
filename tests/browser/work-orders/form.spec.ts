import { expect, expectAccessible, test } from '../fixtures.ts';
import { EVERY_FIELD } from './fields.ts';
import { API, button, choose, confirm, expectNoSidewaysScroll, inLine, officeOf, panel } from './office.ts';

const PIXEL = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==',
  'base64',
);
const textFile = (name: string) => ({ name, mimeType: 'text/plain', buffer: Buffer.from('ten bolts') });

test.describe(() => {
  // West of Greenwich, a day read as an instant would show as the day before.
  test.use({ timezoneId: 'America/Chicago' });

  test('every type of field can be filled in, is stored as its type, and reads back in words', async ({
    page,
    portal,
    signIn,
  }) => {
    const { hire, publish } = officeOf(portal);
    const clerk = await hire('Clerk');
    const { key } = await publish(inLine([], EVERY_FIELD));
    await signIn(clerk, `/work-orders/new/${key}`);
    const form = panel(page, 'Details');
    const box = (name: string) => form.getByLabel(name).and(page.locator('input, textarea, [contenteditable], button'));
    const group = (name: string) => form.getByRole('group', { name, exact: true });

    await box('Part code').fill('ab');
    await expect(form.getByRole('alert')).toHaveText('Write it as AB-12.');
    await box('Part code').fill('AB-12');
    await box('Price').fill('1234.5');
    await box('Reason').fill('Worn\nout');
    await button(form, 'Bold').click();
    await expect(box('Story')).toBeFocused();
    await page.keyboard.type('Loud');
    await expect(box('Why the rush')).toHaveCount(0);
    await form.getByRole('switch', { name: 'Rush' }).click();
    await box('Why the rush').fill('The line stands');
    await group('Need').getByRole('radio').nth(3).click();
    await box('Invoice').check();
    await box('Training').check();
    await choose(box('Size'), 'Large');
    await box('Place').click();
    await page.getByRole('menuitemcheckbox', { name: 'North' }).click();
    await page.getByRole('menuitemcheckbox', { name: 'Hall 1' }).click();
    await box('Day').fill('2030-03-01');
    await box('Hour').fill('08:30');
    await box('No later than').fill('2030-03-01T18:00');
    await box('Trial, from').fill('2030-03-02');
    await box('Trial, to').fill('2030-03-09');
    await choose(box('Owner'), clerk.name);
    await choose(box('Payer'), 'Engineering');
    await group('Quote').locator('input').setInputFiles(textFile('报价.txt'));
    await group('Photo')
      .locator('input')
      .setInputFiles([textFile('notes.txt'), { name: 'dot.png', mimeType: 'image/png', buffer: PIXEL }]);
    await expect(group('Photo').getByRole('alert')).toContainText('notes.txt is not a PNG');

    for (let row = 1; row <= 3; row++) await button(form, 'Add a row').click();
    await box('Name, row 1').fill('Mistake');
    await box('Name, row 2').fill('Bolt');
    await button(form, 'Remove row 1').click();
    await button(page, 'Submit').click();
    await expect(box('Name, row 2')).toBeFocused();
    await expectAccessible(page);
    await page.keyboard.type('Nut');
    await box('Count, row 2').fill('');
    await page.setViewportSize({ width: 375, height: 667 });
    await expectNoSidewaysScroll(page);
    await button(page, 'Submit').click();

    await expect(page).toHaveURL(/\/order\//);
    expect((await clerk.get(`${API}/orders/${page.url().split('/').at(-1)}`)).data).toEqual({
      ...{ code: 'AB-12', price: 1234.5, reason: 'Worn\nout', story: '<p><strong>Loud</strong></p>' },
      ...{
        rush: true,
        need: 4,
        why: 'The line stands',
        pay: 'invoice',
        extras: ['Training'],
        size: 2,
        place: ['n', 'h1'],
      },
      ...{ day: '2030-03-01', hour: '08:30', latest: '2030-03-02T00:00:00.000Z', trial: ['2030-03-02', '2030-03-09'] },
      ...{ owner: clerk.username, payer: 'engineering', items: [{ name: 'Bolt', count: 1 }, { name: 'Nut' }] },
      quote: [expect.objectContaining({ name: '报价.txt', size: 9 })],
      photo: [expect.objectContaining({ name: 'dot.png', type: 'image/png' })],
    });

    const inWords = {
      Price: '1,234.50 EUR',
      Rush: 'Yes',
      Payment: 'Invoice',
      Size: 'Large',
      Place: 'North / Hall 1',
      Day: 'Mar 1, 2030',
      'No later than': /Mar 1, 2030, 6:00\sPM/,
      Owner: clerk.name,
      Payer: 'Engineering',
      Items: 'Bolt',
    };
    for (const [name, text] of Object.entries(inWords)) await expect(group(name)).toContainText(text);
    await expect(group('Story').locator('strong')).toHaveText('Loud');
    await group('Photo').scrollIntoViewIfNeeded();
    await expect(group('Photo').locator('img')).toHaveJSProperty('naturalWidth', 1);
    const saving = page.waitForEvent('download');
    await panel(page, 'Attachments').getByRole('link', { name: '报价.txt' }).click();
    expect((await saving).suggestedFilename()).toBe('报价.txt');
    await expectNoSidewaysScroll(page);
    await expectAccessible(page);
  });
});

test('markup in any name, title, field, comment or file name shows as text', async ({
  page,
  portal,
  signIn,
  openAs,
}) => {
  const marked = (word: string) => `<b class=typed>${word}`;
  const { hire, publish } = officeOf(portal);
  const [clerk, first, second] = await Promise.all([hire(marked('Clerk')), hire('First'), hire('Second')]);
  const fields = [
    { key: 'note', type: 'note', label: marked('note') },
    { key: 'line', type: 'text', label: marked('label'), help: marked('help') },
    { key: 'story', type: 'richtext', label: 'Story' },
    { key: 'kind', type: 'radio', label: 'Kind', options: [marked('option')], default: marked('option') },
    { key: 'quote', type: 'file', label: 'Quote' },
  ];
  const { key } = await publish({
    ...inLine([{ id: 'check', name: marked('step'), assign: [{ user: first.username }] }], fields),
    name: marked('process'),
    description: marked('description'),
  });
  async function expectAsText(on: typeof page, ...words: string[]) {
    for (const word of words) await expect(on.getByText(marked(word)).filter({ visible: true }).first()).toBeVisible();
    await expect(on.locator('.typed')).toHaveCount(0);
  }

  await signIn(clerk, '/work-orders/catalogue');
  await expectAsText(page, 'process', 'description');
  await page.locator(`a[href$="${key}"]`).click();
  await page.getByRole('textbox', { name: 'Title' }).fill(marked('title'));
  await page.getByRole('textbox', { name: marked('label') }).fill(marked('value'));
  await page.getByRole('textbox', { name: 'Story' }).pressSequentially(marked('story'));
  await page
    .getByRole('group', { name: 'Quote' })
    .locator('input')
    .setInputFiles(textFile(marked('file')));
  await expectAsText(page, 'note', 'label', 'help', 'option', 'step', 'file');
  await button(page, 'Submit').click();
  await expect(page).toHaveURL(/\/order\//);

  const desk = await openAs(first, '/work-orders/todo');
  await expectAsText(desk, 'title', 'process', 'step', 'Clerk');
  await desk.getByRole('link', { name: marked('title') }).click();
  await desk.getByRole('textbox', { name: 'Comment' }).fill(marked('comment'));
  await panel(desk, 'Your comment')
    .locator('input[type=file]')
    .setInputFiles(textFile(marked('attachment')));
  await expectAsText(desk, 'attachment');
  await confirm(desk, 'Transfer', (dialog) => choose(dialog.getByRole('combobox', { name: 'Person' }), second.name));

  await expect(panel(page, 'Route').getByText(marked('step'))).toBeVisible();
  await expectAsText(page, 'title', 'value', 'story', 'option', 'file', 'comment', 'attachment', 'Clerk');
  await button(page, 'Print view').click();
  await expectAsText(page, 'title', 'comment');

  const bell = await openAs(second, '/');
  await bell.getByRole('button', { name: /Notifications.*1/ }).click();
  await expectAsText(bell, 'title');
});
