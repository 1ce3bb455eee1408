import { mkdirSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { brotliCompressSync } from 'node:zlib';
import { policySettings, securityHeaders } from '@orrery/routes';
import {
  freePort,
  nginx,
  openSocket,
  scratchFolder,
  startEcho,
  startNginx,
  startService,
  until,
} from '@orrery/test-kit';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';

const HTML = '<!doctype html><title>Shell</title>';
const SCRIPT = 'console.log("shell");'.repeat(100);
const FOR_EVER = 'public, max-age=31536000, immutable';

let admin, workOrders, gateway, proxy;

beforeAll(async () => {
  const shell = scratchFolder();
  mkdirSync(path.join(shell, 'assets'));
  writeFileSync(path.join(shell, 'index.html'), HTML);
  writeFileSync(path.join(shell, 'assets/main-1a2b.js'), SCRIPT);
  writeFileSync(path.join(shell, 'assets/main-1a2b.js.br'), brotliCompressSync(SCRIPT));

  [admin, workOrders] = await Promise.all([startEcho('admin'), startEcho('work-orders')]);
  const nobody = await freePort();
  gateway = await startService('gateway', {
    ORRERY_SHELL_DIR: shell,
    ORRERY_SERVICE_TOKEN: 'unused',
    ORRERY_ADMIN_URL: admin.url,
    ORRERY_WORK_ORDERS_URL: workOrders.url,
    ORRERY_HMI_URL: `http://127.0.0.1:${nobody}`,
  });
  if (nginx.missing) return;
  proxy = await startNginx({ gateway: gateway.port, admin: admin.port, 'work-orders': workOrders.port, hmi: nobody });
});

afterAll(() => Promise.all([proxy?.stop(), gateway?.stop(), admin?.stop(), workOrders?.stop()]));

// One route table makes both, so both must pass the same tests.
describe.each(['the gateway', 'nginx'])('%s', (door) => {
  const url = () => (door === 'nginx' ? proxy : gateway).url;
  const get = (address, options?) => fetch(url() + address, options);
  beforeEach(({ skip }) => skip(door === 'nginx' && nginx.missing, nginx.skipReason));

  /** For what fetch will not send. Without a body, only the headers go out. */
  function sendRaw(options, body?) {
    return new Promise((resolve, reject) => {
      const outgoing = request(url(), { agent: false, ...options }, async (answer) => {
        resolve({ status: answer.statusCode, body: JSON.parse(await text(answer)) });
        outgoing.destroy();
      }).on('error', reject);
      if (body === undefined) outgoing.flushHeaders();
      else outgoing.end(body);
    });
  }

  test.for(['/', '/login?redirect=%2Fhmi', '/admin/system/principal/ada.lovelace', '/work-orders/%E4%B8%AD'])(
    'answers the page %s with the shell, which is never cached unchecked',
    async (address) => {
      const answer = await get(address);
      expect([answer.status, await answer.text()]).toEqual([200, HTML]);
      expect(answer.headers.get('cache-control')).toBe('no-cache');
    },
  );

  test.for(['/assets/gone-1a2b.js', '/admin/system/gone.js', '/favicon.ico', '/metrics', '/.env', '/api/Nobody/x'])(
    'answers %s with a 404 that is not the shell and is not kept',
    async (address) => {
      const answer = await get(address, { headers: { accept: 'text/html' } });
      expect(answer.status).toBe(404);
      expect(answer.headers.get('content-type')).toContain('application/problem+json');
      expect(answer.headers.get('cache-control') ?? '').not.toContain('immutable');
    },
  );

  test('takes no POST for a page', async () => {
    expect((await get('/login', { method: 'POST', body: 'x' })).status).toBe(404);
  });

  test("serves the shell's files precompressed and for ever", async () => {
    const answer = await get('/assets/main-1a2b.js', { headers: { 'accept-encoding': 'gzip, br' } });
    expect(Object.fromEntries(answer.headers)).toMatchObject({ 'content-encoding': 'br', 'cache-control': FOR_EVER });
    expect(answer.headers.get('content-type')).toContain('javascript');
    expect(await answer.text()).toBe(SCRIPT);

    const plain = await get('/assets/main-1a2b.js', { headers: { 'accept-encoding': 'identity' } });
    expect([plain.headers.get('content-encoding'), await plain.text()]).toEqual([null, SCRIPT]);
  });

  test("gets a release's files from ADMIN, by the very path that was asked, and keeps them for ever", async () => {
    const address = `/apps/stock/%31.0.0/entry.js?header=cache-control:${encodeURIComponent(FOR_EVER)}`;
    const answer = await get(address);
    expect(await answer.json()).toMatchObject({ name: 'admin', url: address });
    expect(answer.headers.get('cache-control')).toBe(FOR_EVER);
    expect((await get('/apps/stock/1.0.0/gone.js?status=404')).headers.get('cache-control')).toBeNull();
  });

  test.for(['/login', '/gone.js', '/api/admin/me', '/api/hmi/stations'])(
    'sends each security header once with %s',
    async (address) => {
      const { headers } = await get(address);
      expect(Object.fromEntries(headers)).toMatchObject(securityHeaders(policySettings.parse({})));
      expect(headers.get('x-request-id')).toMatch(/^[\w-]+$/);
      expect(headers.get('strict-transport-security')).toBeNull();
    },
  );

  test("keeps a service's own policy, and all its cookies", async () => {
    const own = 'header=content-security-policy:sandbox&header=set-cookie:a%3D1&header=set-cookie:b%3D2';
    const { headers } = await get(`/api/work-orders/files/1?${own}`);
    expect(headers.get('content-security-policy')).toBe('sandbox');
    expect(headers.getSetCookie()).toEqual(['a=1', 'b=2']);
  });

  test('streams an upload to its service', async () => {
    const answer = await get('/api/work-orders/files?status=201', { method: 'PUT', body: new Uint8Array(5_000_000) });
    expect(answer.status).toBe(201);
    expect(await answer.json()).toMatchObject({ name: 'work-orders', method: 'PUT', bytes: 5_000_000 });
  });

  test('refuses a body over the limit from its length alone', async () => {
    const headers = { 'content-length': 101 * 1024 * 1024 };
    expect(await sendRaw({ method: 'POST', path: '/api/admin/huge', headers })).toMatchObject({
      status: 413,
      body: { code: 'too-large', detail: 'The body is over 100 MB.' },
    });
    expect(admin.seen.map((seen) => seen.url)).not.toContain('/api/admin/huge');
  });

  test.for([
    { part: 'an address', path: `/api/admin/users?q=${'a'.repeat(17_000)}` },
    { part: 'a header', path: '/api/admin/users', headers: { cookie: `a=${'a'.repeat(17_000)}` } },
  ])('refuses $part that is too long, and names the limit', async ({ path, headers }) => {
    expect(await sendRaw({ path, headers })).toEqual({
      status: 431,
      body: { status: 431, code: 'too-large', detail: expect.stringMatching(/over (8|16) KB/) },
    });
  });

  test('compresses a large JSON answer', async () => {
    const answer = await get(`/api/admin/users?q=${'a'.repeat(2000)}`);
    expect(answer.headers.get('content-encoding')).toBe('gzip');
    expect((await answer.json()).name).toBe('admin');
  });

  test('does not believe what a caller says of its own address', async () => {
    const claims = {
      'x-forwarded-for': '203.0.113.9',
      'x-forwarded-host': 'other.example',
      'x-forwarded-proto': 'https',
    };
    const answer = await get('/api/admin/me', { headers: claims });
    const { host } = new URL(url());
    expect((await answer.json()).headers).toMatchObject({
      host,
      'x-forwarded-for': '127.0.0.1',
      'x-forwarded-host': host,
      'x-forwarded-proto': 'http',
      'x-request-id': answer.headers.get('x-request-id'),
    });
  });

  test('carries a WebSocket both ways, and its closing', async () => {
    const { socket, messages } = await openSocket(`${url()}/api/work-orders/live?a=1`, { cookie: 'c=1' });
    socket.send('hello');
    await until('the echo', () => messages.length === 2);
    expect(JSON.parse(messages[0])).toMatchObject({ url: '/api/work-orders/live?a=1', headers: { cookie: 'c=1' } });
    expect(messages[1]).toBe('hello');
    socket.close(4000);
    expect(await new Promise((resolve) => socket.once('close', resolve))).toBe(4000);
  });

  test('treats an offer of HTTP/2 as a plain request, body and all', async () => {
    const headers = { connection: 'Upgrade, HTTP2-Settings', upgrade: 'h2c', 'http2-settings': 'AAMAAABk' };
    const { body } = await sendRaw({ method: 'POST', path: '/api/admin/sessions', headers }, '{"a":1}');
    expect(body.bytes).toBe(7);
    expect(body.headers.upgrade).toBeUndefined();
  });

  test('answers for a service that is down with a 503, and says that the portal is not ready', async () => {
    const answer = await get('/api/hmi/stations', { method: 'POST', body: '{}' });
    expect([answer.status, (await answer.json()).code]).toEqual([503, 'unavailable']);
    expect(answer.headers.get('content-type')).toContain('application/problem+json');
    expect((await openSocket(`${url()}/api/hmi/live`)).status).toBe(503);
    expect(await (await get('/healthz')).json()).toMatchObject({ status: 503, detail: 'Not ready: hmi.' });
    expect((await get('/livez')).status).toBe(200);
  });

  test("lets no path climb out of a team's prefix", async () => {
    for (const climbing of ['/api/stock/a/../b', '/api/stock/a/%2e%2E/b', '/api/stock/a%2F..%2Fb']) {
      expect((await sendRaw({ path: climbing }, '')).status).toBe(400);
    }
  });
});
