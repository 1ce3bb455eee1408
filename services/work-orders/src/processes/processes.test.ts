import { expect, test } from 'vitest';
import { API, draw, otherwise, over, read, to, useOffice } from '../office.fixture.ts';

const office = useOffice();
const tryToPublish = (process, headers) => office.admin.send('POST', `${API}/processes`, process, headers);

test('publication refuses an unsound process, naming its nodes, in either language', async () => {
  const edges = { 'xor>a': over(5), 'xor>b': over(1) };
  const process = draw(['start > xor > a > end', 'xor > b > end'], {
    edges,
    nodes: { b: to('nobody') },
    calendar: 'lunar',
  });
  const { status, body } = await tryToPublish(process);
  expect(status).toBe(400);
  expect(body.faults).toMatchObject([
    { code: 'unknown-reference' },
    { code: 'no-default', nodes: ['xor'] },
    { code: 'unknown-assignee', nodes: ['b'], message: '"b": there is no user "nobody".' },
  ]);
  expect((await tryToPublish(process, { 'accept-language': 'zh-CN' })).body.detail).toContain('缺少默认出线');
  expect((await office.admin.send('GET', `${API}/processes/sample`)).status).toBe(404);
});

test('a process past a stated limit is refused, naming the limit', async () => {
  const long = draw([['start', ...Array.from({ length: 300 }, (_, n) => `t${n}`), 'end'].join('>')]);
  const fields = Array.from({ length: 201 }, (_, n) => ({ key: `f${n}`, type: 'text' }));
  expect((await tryToPublish(long)).body.detail).toContain('at most 300 nodes');
  expect((await tryToPublish(draw(['start > end'], { form: { fields } }))).body.detail).toContain('at most 200 fields');
});

test('simultaneous publications each get a version of their own, and the last one is live', async () => {
  const answers = await Promise.all([1, 2, 3, 4].map(() => tryToPublish(draw(['start > end'], { key: 'race' }))));
  expect(answers.map(({ body }) => body.version).sort()).toEqual([1, 2, 3, 4]);
  expect((await office.start('race')).process.version).toBe(4);
});

test('two people editing one draft cannot overwrite each other', async () => {
  const { admin } = office;
  const process = draw(['start > a'], { key: 'sketch' });
  const { revision } = await admin.post(`${API}/drafts`, { process });
  const save = (name) => admin.send('PUT', `${API}/drafts/sketch`, { process: { ...process, name }, revision });
  expect((await save('First')).status).toBe(200);
  expect((await save('Second')).body).toMatchObject({ status: 409, code: 'stale', updatedBy: 'admin' });
  expect((await admin.get(`${API}/processes?state=draft`)).items).toMatchObject([{ key: 'sketch', name: 'First' }]);

  await admin.post(`${API}/processes?draft=${revision + 1}`, draw(['start > end'], { key: 'sketch' }));
  expect((await admin.send('GET', `${API}/drafts/sketch`)).status).toBe(404);
});

test('templates are copied in at publication, and what a process uses cannot be deleted', async () => {
  const { admin, cleo, publish, start } = office;
  const template = (key) => ({ name: 'Contact', form: { fields: [{ key, type: 'text' }] } });
  await admin.post(`${API}/templates`, { key: 'contact', ...template('phone') });
  await admin.post(`${API}/calendars`, {
    key: 'office',
    name: 'Office',
    timeZone: 'UTC',
    hours: [{ from: '08:00', to: '08:30' }],
  });
  const nodes = { a: { deadline: { hours: 2 } } };
  const key = await publish(draw(['start > a > end'], { templates: ['contact'], calendar: 'office', nodes }));
  await admin.put(`${API}/templates/contact`, template('fax'));

  const order = await read(cleo, await start(key));
  expect(order.definition.form.fields.map((field) => field.key)).toEqual(['phone', 'amount']);
  expect(order.tasks[0].dueAt).toMatch(/T08:[0-3]\d/);
  expect((await admin.send('DELETE', `${API}/calendars/office`)).body).toMatchObject({ status: 409, usedBy: [key] });
});

test('the catalogue holds what the caller may start, and previews who will approve', async () => {
  const { admin, cleo, bob, publish } = office;
  await admin.post(`${API}/categories`, { key: 'money', name: 'Money' });
  const process = draw(['start > a > xor > b > end', 'xor > end'], {
    category: 'money',
    starters: [{ department: 'sales' }],
    nodes: { a: { assign: [{ variable: 'creatorLeader' }] }, b: { assign: [{ role: 'finance' }], mode: 'all' } },
    edges: { 'xor>b': over(5000), 'xor>end': otherwise },
  });
  const key = await publish(process);
  expect((await cleo.get(`${API}/catalogue`)).categories).toEqual([{ key: 'money', name: 'Money' }]);
  expect((await bob.get(`${API}/catalogue`)).items.map((item) => item.key)).not.toContain(key);
  expect((await bob.send('POST', `${API}/orders`, { process: key, title: 'No' })).status).toBe(403);

  const people = ({ steps }) => steps.map((step) => step.people.map(({ username }) => username));
  expect(people(await cleo.post(`${API}/catalogue/${key}/preview`, { data: { amount: 9000 } }))).toEqual([
    ['lena'],
    ['fay', 'fin'],
  ]);
  const simulated = await admin.post(`${API}/simulations`, { process, creator: 'bob', data: { amount: 1 } });
  expect(simulated).toMatchObject({
    nodes: ['start', 'a', 'xor', 'end'],
    steps: [{ fallback: true }],
    status: 'completed',
  });
});
