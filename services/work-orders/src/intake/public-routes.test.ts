import { expect, test } from 'vitest';
import { act, API, draw, list, read, useOffice } from '../office.fixture.ts';
import { networkOf } from './allowance.ts';

const office = useOffice({ ORRERY_PUBLIC_FORM_LIMIT: '2', ORRERY_TRUST_PROXY: 'loopback' });

const fields = [
  { key: 'amount', type: 'number', required: true },
  { key: 'site', type: 'select', dictionary: 'sites' },
  { key: 'owner', type: 'user' },
  { key: 'papers', type: 'file' },
];
const request = { title: 'A visit', name: 'Gus', data: { amount: 1 } };
const guest = () => office.backend.anonymous;
const send = (key, from, body = request, headers = {}) =>
  guest().send('POST', `${API}/public/forms/${key}/orders`, body, { 'x-forwarded-for': from, ...headers });
const publishOpen = (more = {}) => office.publish({ ...draw(['start > a > end'], more), intake: { publicForm: true } });

test('a guest fills a form in, attaches a file, and follows the order by a private link', async () => {
  await office.admin.post('/api/admin/dictionaries', {
    key: 'sites',
    name: 'Sites',
    items: [{ value: 'north', label: 'North' }],
  });
  const key = await publishOpen({ form: { fields } });
  const { form } = await guest().get(`${API}/public/forms/${key}`);
  expect(form.fields.map((field) => field.key)).toEqual(['amount', 'site', 'papers']);
  expect(form.fields[1]).toEqual({ key: 'site', type: 'select', options: [{ value: 'north', label: 'North' }] });
  for (const data of [{}, { amount: 1, owner: 'ada' }, { amount: 1, site: 'south' }])
    expect((await send(key, '192.0.2.1', { ...request, data })).status).toBe(400);

  const upload = new FormData();
  upload.set('file', new Blob(['a plan']), 'plan.txt');
  const file = await guest().post(`${API}/public/forms/${key}/files`, upload);
  const { body } = await send(key, '192.0.2.1', { ...request, data: { amount: 1, site: 'north', papers: [file.id] } });
  const [order] = (await list(office.ada, `view=todo&process=${key}`)).items;
  expect(await read(office.ada, order)).toMatchObject({ number: body.number, creatorName: 'Gus' });
  expect(await office.ada.get(`${API}/files/${file.id}`)).toBe('a plan');

  const status = (token) => guest().send('GET', `${API}/public/orders/${token}`);
  expect((await status(body.token)).body).toMatchObject({ status: 'open', steps: [{ name: 'a' }] });
  await act(office.ada, order, 'approve', { comment: 'Between us' });
  const done = (await status(body.token)).body;
  expect(done).toMatchObject({ status: 'completed', history: [{ action: 'submit' }, { action: 'approve' }] });
  expect(JSON.stringify(done)).not.toMatch(/ada|Between us/);
  for (const wrong of [order.id, order.id + '0'.repeat(32)]) expect((await status(wrong)).status).toBe(404);
});

test('a process that has not opted in, or is retired, has no public form', async () => {
  const retired = await publishOpen();
  await office.admin.patch(`${API}/processes/${retired}`, { retired: true });
  for (const key of [await office.publish(draw(['start > a > end'])), retired]) {
    expect((await guest().send('GET', `${API}/public/forms/${key}`)).status).toBe(404);
    expect((await send(key, '192.0.2.2')).status).toBe(404);
  }
});

test('each address has an hourly limit, which a repeated request does not use up', async () => {
  const key = await publishOpen();
  const repeated = () => send(key, '192.0.2.3', request, { 'idempotency-key': 'once' });
  expect((await repeated()).body).toEqual((await repeated()).body);
  expect((await send(key, '192.0.2.3')).status).toBe(201);
  const refused = await send(key, '192.0.2.3');
  expect([refused.status, refused.headers.has('retry-after')]).toEqual([429, true]);
  expect((await send(key, '192.0.2.4')).status).toBe(201);
  expect(networkOf('2001:db8::1')).toBe(networkOf('2001:db8::2'));
});

test('a program starts an order with an API token that may do nothing else', async () => {
  const { token } = await office.admin.post('/api/admin/api-tokens', { name: 'monitor', grants: ['WORK:new:submit'] });
  const program = office.admin.as(token);
  const order = await office.start(await office.publish(draw(['start > a > end'])), { amount: 3 }, {}, program);
  expect(await read(office.ada, order)).toMatchObject({ creator: 'admin', data: { amount: 3 } });
  expect((await program.send('GET', `${API}/orders?view=all`)).status).toBe(403);
});

test('an upload to a key that no form could have is invalid', async () => {
  const answer = await guest().send('POST', `${API}/public/forms/${'k'.repeat(300)}/files`, new FormData());
  expect(answer.body).toMatchObject({ status: 400, errors: [{ path: 'key' }] });
});
