import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { inputs } from '@orrery/test-kit';
import { expect, test } from 'vitest';
import { act, API, useOffice } from '../office.fixture.ts';

const office = useOffice();

const upload = (name, bytes) => ({ name, content: Buffer.from(bytes).toString('base64') });
const convert = (body) => office.admin.post(`${API}/interchange/convert`, body);

const leave = {
  name: '请假',
  structure: {
    nodes: [
      { id: 's', clazz: 'start' },
      { id: 'boss', clazz: 'userTask', assignType: 'person', assignValue: [21] },
      { id: 'e', clazz: 'end' },
    ],
    edges: [
      { source: 's', target: 'boss' },
      { source: 'boss', target: 'e' },
    ],
  },
};

test("a file's ids are listed, and once they are mapped it publishes, runs and exports", async () => {
  const file = upload('leave.json', Buffer.from(`\ufeff${JSON.stringify(leave)}`, 'utf16le'));
  const draft = await convert({ file });
  expect(draft.references).toEqual([{ kind: 'users', id: '21', nodes: ['boss'] }]);
  await expect(office.publish(draft.process)).rejects.toThrow('ferry-21');

  const { process } = await convert({ file, map: { users: { 21: 'bob' } }, key: 'leave' });
  const order = await office.start(await office.publish(process));
  expect((await act(office.bob, order, 'approve')).status).toBe('completed');

  const { headers, body } = await office.admin.send('POST', `${API}/interchange/bpmn`, process);
  expect(headers.get('content-disposition')).toContain('filename="leave.bpmn"');
  expect((await convert({ file: upload('leave.bpmn', body) })).process).toEqual(process);
});

test("a bad file is refused by name and line, in the caller's language", async () => {
  const body = { file: upload('leave.json', JSON.stringify(leave)), forms: [upload('form.json', '{\n"list": [}')] };
  const answer = await office.admin.send('POST', `${API}/interchange/convert`, body, { 'accept-language': 'zh-CN' });
  expect(answer).toMatchObject({
    status: 400,
    body: { detail: expect.stringContaining('form.json：第 2 行'), errors: [{ path: 'forms.0' }] },
  });

  const large = { file: upload('large.bpmn', Buffer.alloc(6 * 1024 * 1024, ' ')) };
  expect((await office.admin.send('POST', `${API}/interchange/convert`, large)).status).toBe(413);
});

test('the service answers others while it converts a huge file', async () => {
  const messages = Array.from({ length: 29_000 }, (_, index) => `<message id="n${index}" name="${index}"/>`).join('');
  const xml = `<definitions id="d" xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL">
    <process id="p"><startEvent id="s"/></process>${messages}</definitions>`;
  const { admin } = office;
  const headers = { ...admin.headers, 'content-type': 'application/json' };
  const converting = request(admin.url(`${API}/interchange/convert`), { method: 'POST', headers });
  const events = [];
  const answered = once(converting, 'response').then(([{ statusCode }]) => events.push(`converted: ${statusCode}`));
  await once(converting.end(JSON.stringify({ file: upload('huge.bpmn', xml) })), 'finish');

  for (let count = 0; count < 20; count++) await admin.get(`${API}/healthz`);
  events.push('answered others');
  await answered;
  converting.destroy();
  expect(events).toEqual(['answered others', 'converted: 200']);
});

test("ferry's purchase example runs to its end, by way of a rejection", async ({ skip }) => {
  skip(inputs.missing, inputs.skipReason);
  const [file, form] = ['process', 'template'].map((kind) =>
    upload(kind, readFileSync(inputs.path(`ferry/ferry-purchase.${kind}.json`))),
  );
  const map = {
    users: { 21: 'fay', 22: 'fin', 23: 'ada', 24: 'ada' },
    roles: { 4: 'finance' },
    departments: { 11: 'ops' },
  };
  const { process } = await convert({ file, forms: [form], map });
  const data = {
    phone: '13800000000',
    category: 'it',
    amount: 5000,
    reason: 'Two screens',
    items: [{ item_name: 'Screen', quantity: 2 }],
  };
  let order = await office.start(await office.publish(process), data);
  const { lena, cleo, fay, fin, bob, ada } = office;
  await act(lena, order, 'reject', { comment: 'Why two?' });
  await act(cleo, order, 'resubmit');
  for (const signer of [lena, fay, fin, fay, bob, ada]) order = await act(signer, order, 'approve');
  expect(order.status).toBe('completed');
});

test.for([
  [
    'flowable/VacationRequest.bpmn20.xml',
    { startDate: '2027-01-04' },
    [{ vacationApproved: 'false' }, { resendRequest: 'true' }, { vacationApproved: 'true' }, {}],
  ],
  ['flowable/ParallelGatewayTest.testForkJoin.bpmn20.xml', {}, [{}, {}, {}]],
  ['miwg/C.1.1.bpmn', {}, [{}, { approved: false }, { clarified: 'yes' }, { approved: true }, {}, {}]],
])('%s runs to its end once its steps have people', async ([name, data, decisions], { skip }) => {
  skip(inputs.missing, inputs.skipReason);
  const file = upload(name, readFileSync(inputs.path('bpmn', name)));
  const steps = (await convert({ file })).process.nodes.filter(({ type }) => type === 'task' || type === 'hook');
  const { process } = await convert({
    file,
    map: { steps: Object.fromEntries(steps.map(({ id }) => [id, [{ user: 'bob' }]])) },
  });
  let order = await office.start(await office.publish(process), data);
  for (const values of decisions)
    order = await act(office.bob, order, 'approve', { task: order.tasks[0].id, data: values });
  expect(order.status).toBe('completed');
});
