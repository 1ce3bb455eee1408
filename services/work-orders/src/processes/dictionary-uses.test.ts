import { beforeAll, expect, test } from 'vitest';
import { act, API, draw, to, useOffice } from '../office.fixture.ts';

const office = useOffice();
let librarian;
beforeAll(async () => {
  await office.backend.adminService.restart({ ORRERY_WORK_ORDERS_URL: office.service.url });
  librarian = await office.admin.createUser({ grants: ['ADMIN:system:dictionary:*'] });
});

const add = (key) => librarian.post('/api/admin/dictionaries', { key, name: key, items: [{ value: 'a', label: 'A' }] });
const remove = (key) => librarian.send('DELETE', `/api/admin/dictionaries/${key}`);
const processWith = (...fields) => draw(['start > a > end'], { form: { fields }, nodes: { a: to('ada') } });

test('a dictionary cannot be deleted while a template, a draft, a process or an open order uses it', async () => {
  const { admin, ada, publish, start } = office;
  for (const key of ['sizes', 'size']) await add(key);
  const size = { key: 'size', type: 'select', dictionary: 'sizes' };
  await admin.post(`${API}/templates`, { key: 'sized', name: 'Sized', form: { fields: [size] } });
  await admin.post(`${API}/drafts`, { process: { ...processWith(size), key: 'boots' } });
  const order = await start(await publish(processWith({ key: 'lines', type: 'table', fields: [size] }), 'gloves'));

  expect((await remove('sizes')).body).toMatchObject({
    status: 409,
    detail: '"sizes" is in use by processes boots, gloves; form templates sized.',
  });
  expect((await remove('size')).status).toBe(204);

  await admin.delete(`${API}/templates/sized`);
  await admin.delete(`${API}/drafts/boots`);
  await publish(processWith(), 'gloves');
  expect((await remove('sizes')).body.detail).toBe('"sizes" is in use by processes gloves.');
  await act(ada, order, 'approve');
  expect((await remove('sizes')).status).toBe(204);
});

test('no dictionary is deleted while work orders cannot say what uses it', async () => {
  await add('colours');
  await office.service.stop();
  expect((await remove('colours')).body).toMatchObject({ status: 503, detail: expect.stringContaining('Work orders') });
  await office.service.restart();
  expect((await remove('colours')).status).toBe(204);
});

test('a form finds a dictionary by any key that ADMIN allows, and other text is an unknown dictionary', async () => {
  await add('尺码');
  const faultsWith = async (dictionary) =>
    (await office.admin.post(`${API}/process-checks`, processWith({ key: 'size', type: 'select', dictionary }))).faults;
  expect(await faultsWith('尺码')).toEqual([]);
  for (const text of ['a\ud800', '..', 'a/b'])
    expect(await faultsWith(text)).toMatchObject([{ code: 'unknown-reference' }]);
});
