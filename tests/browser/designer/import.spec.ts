import { readFile } from 'node:fs/promises';
import { screenOf, unique } from '../admin/screen.ts';
import { expect, expectAccessible, test } from '../fixtures.ts';
import { API, button, choose } from '../work-orders/office.ts';
import { DESIGN, workbenchOf } from './workbench.ts';

const fileOf = (name: string, content: string | object) => ({
  name,
  mimeType: 'application/octet-stream',
  buffer: Buffer.from(typeof content === 'string' ? content : JSON.stringify(content)),
});

const FERRY = {
  id: 5,
  name: '请假',
  tpls: [1],
  structure: {
    nodes: [
      { id: 's', clazz: 'start' },
      { id: 'boss', clazz: 'userTask', label: '主管', assignType: 'person', assignValue: [7] },
      { id: 'e', clazz: 'end' },
    ],
    edges: [
      { source: 's', target: 'boss', flowProperties: '1' },
      { source: 'boss', target: 'e', flowProperties: '1' },
    ],
  },
};
const FERRY_FORM = { id: 1, form_structure: { list: [{ type: 'number', model: 'days', name: '天数', options: {} }] } };

const BPMN = `<?xml version="1.0" encoding="UTF-8"?>
<definitions id="file" xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL"><process id="invoice" name="Invoice">
<startEvent id="s"/><userTask id="check" name="Check"/><serviceTask id="pay" name="Pay &lt;b&gt;"/><endEvent id="e"/>
<sequenceFlow id="a" sourceRef="s" targetRef="check"/><sequenceFlow id="b" sourceRef="check" targetRef="pay"/>
<sequenceFlow id="c" sourceRef="pay" targetRef="e"/></process></definitions>`;

test('ferry and BPMN files are imported with their ids mapped, and an export comes back the same', async ({
  page,
  portal,
  signIn,
}) => {
  const { press, dialog } = screenOf(page);
  const picker = dialog.locator('input[type=file]');
  const stored = async (path: string) => (await portal.admin.get(`${API}/${path}`)).process;
  const [leave, invoice, copy] = [unique('leave'), unique('invoice'), unique('copy')];
  await signIn('admin', `${DESIGN}/process`);

  await test.step('a ferry export is published once its person is mapped', async () => {
    await press('Import');
    await picker.first().setInputFiles(fileOf('<i>notes.txt', 'Nothing of use'));
    await expect(dialog.getByRole('alert')).toContainText('<i>notes.txt');
    await picker.first().setInputFiles(fileOf('leave.json', FERRY));
    await picker.last().setInputFiles(fileOf('form.json', FERRY_FORM));
    await dialog.getByLabel('Key of 请假').fill('leave');
    await expect(dialog.getByRole('alert')).toContainText('has this key');
    await dialog.getByLabel('Key of 请假').fill(leave);
    await choose(dialog.getByLabel('Person 7'), 'Lena Fischer');
    await press('Publish as it is');
    await expect(dialog).toBeHidden();
    const { nodes, form } = await stored(`processes/${leave}`);
    expect([nodes[1].assign, form.fields[0].label]).toEqual([[{ user: 'lena' }], '天数']);
  });

  await test.step('a BPMN file opens as a draft, with a note on what was not carried over', async () => {
    await press('Import');
    await picker.first().setInputFiles(fileOf('invoice.bpmn', BPMN));
    await expect(dialog.getByRole('list', { name: 'Notes' })).toContainText('Pay <b> (pay)');
    await choose(dialog.getByLabel('Check', { exact: true }), 'Felix Tan');
    await dialog.getByLabel('Key of Invoice').fill(invoice);
    await expectAccessible(page);
    await press('Open as a draft');
    await expect(workbenchOf(page).step('check')).toContainText('Felix Tan');
    await page.getByRole('button', { name: '1 fault' }).click();
    await page.getByRole('button', { name: /there is no hook/ }).click();
    await expect(page.getByRole('region', { name: 'Hook' })).toBeVisible();
  });

  await test.step('its BPMN export imports to the same process', async () => {
    await button(page, 'Export').click();
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('menuitem', { name: 'Export as BPMN' }).click(),
    ]);
    expect(download.suggestedFilename()).toBe(`${invoice}.bpmn`);
    await page.goBack();
    await press('Import');
    await picker.first().setInputFiles(fileOf('back.bpmn', await readFile(await download.path(), 'utf8')));
    await dialog.getByLabel('Key of Invoice').fill(copy);
    await press('Open as a draft');
    await expect(dialog).toBeHidden();
    expect(await stored(`drafts/${copy}`)).toEqual({ ...(await stored(`drafts/${invoice}`)), key: copy });
  });
});
