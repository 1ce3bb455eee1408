import { screenOf, unique } from '../admin/screen.ts';
import { expect, expectAccessible, test } from '../fixtures.ts';
import { API, button, inLine, officeOf, panel } from '../work-orders/office.ts';
import { DESIGN, workbenchOf } from './workbench.ts';

test('a category, a calendar and a template are made on their pages, and a process uses them', async ({
  page,
  portal,
  signIn,
}) => {
  const key = unique('shared');
  const { press, fill, confirm, dialog, row, search } = screenOf(page);
  const { piece, setting, inspector, field, show, pick, step, unfold, publish } = workbenchOf(page);

  await signIn('admin', `${DESIGN}/category`);
  await press('Add category');
  await fill({ Name: key, Key: key });
  await button(dialog, 'Translate').click();
  await fill({ 'In Chinese': '共用' });
  await confirm();
  expect((await portal.admin.get(`${API}/categories/${key}`)).name).toEqual({ en: key, 'zh-CN': '共用' });

  await page.getByRole('link', { name: 'Calendars' }).click();
  await press('Add calendar');
  await fill({ Name: key, Key: key, 'Period 2 ends': '00:00' });
  await dialog.getByRole('checkbox', { name: 'Fri' }).uncheck();
  const holidays = dialog.getByRole('group', { name: 'Holidays' });
  await holidays.getByLabel('First day').fill('2027-02-27');
  await holidays.getByLabel('Last day').fill('2027-03-01');
  await button(holidays, 'Add').click();
  await expectAccessible(page);
  await confirm();
  expect(await portal.admin.get(`${API}/calendars/${key}`)).toMatchObject({
    weekdays: ['mon', 'tue', 'wed', 'thu'],
    hours: [{ to: '12:00' }, { to: '24:00' }],
    holidays: ['2027-02-27', '2027-02-28', '2027-03-01'],
  });

  await page.getByRole('link', { name: 'Form templates' }).click();
  await press('Add template');
  await fill({ Name: key, Key: key });
  await confirm();
  await piece('Table').click();
  await setting('Label').fill('Items');
  await piece('Number').dragTo(field('Text'), { targetPosition: { x: 150, y: 30 } });
  await setting('Label').fill('Price');
  await unfold('Limits');
  await setting('Lowest').fill('5');
  await setting('Highest').fill('1');
  await expect(inspector).toContainText('lower limit is above');
  await setting('Highest').fill('9');
  await press('All templates');
  await search(key);
  await page.getByRole('link', { name: key }).click();
  await expect(field('Price'), 'unsaved work is still there').toBeVisible();
  await press('Save');
  await expect(page.getByText('Saved.').last()).toBeVisible();
  await expect(button(page, 'Discard changes')).toHaveCount(0);

  const process = await officeOf(portal).publish(inLine([{ id: 'check', assign: [{ role: 'finance' }] }]));
  await page.goto(`${DESIGN}/process/${process.key}`);
  await step('check').click();
  await unfold('Deadline');
  await inspector.getByRole('checkbox', { name: 'It has a deadline' }).check();
  await pick('Calendar', key);
  await show('Form');
  await pick('Templates', key);
  await expect(panel(page, 'Fields')).toContainText('Items');
  await publish(2);
  const published = (await portal.admin.get(`${API}/processes/${process.key}`)).process;
  expect(published.nodes[1].deadline).toEqual({ hours: 24, calendar: key });
  expect(published.form.fields[0]).toMatchObject({
    label: 'Items',
    fields: [{ type: 'text' }, { label: 'Price', min: 5, max: 9 }],
  });

  await page.goto(`${DESIGN}/calendar?q=${key}`);
  await press('Delete', key);
  await confirm('Delete');
  await expect(page.getByText(`These processes use it: ${process.key}.`)).toBeVisible();
  await expect(row(key)).toBeVisible();
});
