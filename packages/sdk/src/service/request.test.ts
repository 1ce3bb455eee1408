import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, beforeEach, expect, test, vi } from 'vitest';
import { ApiError, createClient, dictionary, request } from '../index.ts';
import { attach } from '../portal.ts';
import { filenameIn } from './files.ts';

let answers, received;
const signInAgain = vi.fn();

const server = createServer(async (incoming, reply) => {
  received.push({ url: incoming.url, body: await text(incoming), language: incoming.headers['accept-language'] });
  const [status, body] = answers.shift() ?? [];
  if (!status) return reply.destroy();
  reply.writeHead(status, { 'content-type': typeof body === 'string' ? 'text/html' : 'application/json' });
  reply.end(typeof body === 'string' ? body : JSON.stringify(body));
});

beforeAll(async () => {
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  vi.stubGlobal('location', { origin: `http://127.0.0.1:${server.address().port}` });
  attach({ app: { name: 'stock', module: 'STOCK' }, signInAgain }, { permissions: [], language: 'zh-CN' });
});
beforeEach(() => void (received = []));
afterAll(() => void server.close());

test('a call goes to the app’s own service, in the user’s language, with text kept as text', async () => {
  answers = [[200, { total: 0 }], [204]];
  expect(await request('/items', { query: { q: 'a&b=c', tag: ['x', 'y'], none: '' } })).toEqual({ total: 0 });
  expect(await createClient().delete('/api/stock/items/{id}', { params: { path: { id: 'a/b' } } })).toBeUndefined();
  expect(received).toMatchObject([
    { url: '/api/stock/items?q=a%26b%3Dc&tag=x&tag=y', language: 'zh-CN' },
    { url: '/api/stock/items/a%2Fb', language: 'zh-CN' },
  ]);
});

test('a problem becomes an error with the first message for each field', async () => {
  const errors = [
    { path: 'name', message: 'Too short' },
    { path: 'name', message: 'Taken' },
  ];
  answers = [[400, { code: 'invalid', detail: 'Check the form.', errors, line: 4 }]];
  const error = await createClient()
    .post('/api/stock/items', { body: {} })
    .catch((thrown) => thrown);
  expect(error).toBeInstanceOf(ApiError);
  expect(error).toMatchObject({ status: 400, code: 'invalid', message: 'Check the form.', problem: { line: 4 } });
  expect(error.fieldErrors).toEqual({ name: 'Too short' });
});

test('a proxy’s error page, a cut connection and an abort are told apart', async () => {
  answers = [[502, '<h1>Bad Gateway</h1>']];
  await expect(request('/a')).rejects.toMatchObject({ status: 502, message: '服务返回错误 502。' });
  await expect(request('/a')).rejects.toMatchObject({ status: 0, code: 'unreachable' });
  await expect(request('/a', { signal: AbortSignal.abort() })).rejects.toMatchObject({ name: 'AbortError' });
});

test('after a 401 the same body is sent once more, and only if the user is back', async () => {
  signInAgain.mockResolvedValue(true);
  answers = [
    [401, {}],
    [201, { id: 1 }],
    [401, {}],
    [401, {}],
    [401, {}],
  ];
  expect(await createClient().post('/api/stock/items', { body: { name: 'nut' } })).toEqual({ id: 1 });
  expect(received.map(({ body }) => body)).toEqual(['{"name":"nut"}', '{"name":"nut"}']);
  await expect(request('/a')).rejects.toMatchObject({ status: 401 });
  signInAgain.mockResolvedValue(false);
  await expect(request('/a')).rejects.toMatchObject({ status: 401 });
  expect(received).toHaveLength(5);
});

test('a dictionary is fetched once for all who ask, and a failure is not kept', async () => {
  answers = [
    [503, {}],
    [200, { key: 'units', items: [] }],
  ];
  await expect(dictionary('units')).rejects.toMatchObject({ status: 503 });
  expect(await Promise.all([dictionary('units'), dictionary('units')])).toMatchObject([
    { key: 'units' },
    { key: 'units' },
  ]);
  expect(received).toHaveLength(2);
});

test.each([
  [`attachment; filename="a.csv"; filename*=UTF-8''%E5%B7%A5%E5%8D%95.csv`, '工单.csv'],
  [`attachment; filename="a; \\"b\\".csv"`, 'a; "b".csv'],
  [`attachment; filename=a.csv; filename*=UTF-8''%E5`, 'a.csv'],
  ['inline', undefined],
])('%s names the file %s', (disposition, name) => {
  expect(filenameIn(disposition)).toBe(name);
});
