import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { Api, freePort, openSocket, scratchFolder, startBackend, startEcho, until } from '@orrery/test-kit';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';

let backend, gateway, stock, stockService, portal, ada, cookie, metricsUrl;
const shell = scratchFolder();

beforeAll(async () => {
  writeFileSync(path.join(shell, 'index.html'), '<!doctype html>');
  [backend, stock] = await Promise.all([startBackend({ ORRERY_TRUST_PROXY: '127.0.0.1' }), startEcho('stock')]);
  const metricsPort = await freePort();
  metricsUrl = `http://127.0.0.1:${metricsPort}`;
  gateway = await backend.start('gateway', { ORRERY_SHELL_DIR: shell, ORRERY_METRICS_PORT: String(metricsPort) });
  portal = new Api(gateway.url);

  const { serviceToken } = await backend.admin.post('/api/admin/apps', { name: 'stock', serviceUrl: stock.url });
  stockService = portal.as(serviceToken);
  const { username, password } = await backend.admin.createUser({ username: 'ada' });
  ada = await portal.signIn(username, password);
  cookie = await ada.cookie();
});

afterAll(() => Promise.all([backend?.stop(), stock?.stop()]));

async function whoIs(headers) {
  const token = headers.authorization.replace('Bearer ', '');
  return (await stockService.post('/api/admin/identities', { token })).identity?.username;
}

describe("a team's service", () => {
  test("gets a token for its own app in place of the user's token or cookie", async () => {
    const byToken = await ada.get('/api/stock/items?page=2');
    const byCookie = (await portal.send('GET', '/api/stock/items', undefined, { cookie: `theme=dark; ${cookie}` }))
      .body;

    expect(byToken.url).toBe('/api/stock/items?page=2');
    expect(JSON.stringify(byToken)).not.toContain(ada.token);
    expect(byCookie.headers.cookie).toBe('theme=dark');
    expect([await whoIs(byToken.headers), await whoIs(byCookie.headers)]).toEqual(['ada', 'ada']);
    const { authorization } = byToken.headers;
    expect((await portal.send('GET', '/api/admin/me', undefined, { authorization })).status).toBe(401);
  });

  test('gets no credential from someone who is not signed in', async () => {
    for (const caller of [portal, portal.as('not-a-token'), portal.as('x'.repeat(2000))]) {
      expect((await caller.get('/api/stock/items')).headers).not.toHaveProperty('authorization');
    }
  });

  test("cannot set the portal's cookies", async () => {
    const { headers } = await ada.send(
      'GET',
      '/api/stock/x?header=set-cookie:orrery_session%3Dx&header=set-cookie:a%3D1',
    );
    expect(headers.getSetCookie()).toEqual(['a=1']);
  });

  test('takes WebSockets, with the same exchange', async () => {
    const { socket, messages } = await openSocket(`${gateway.url}/api/stock/live`, { cookie, origin: gateway.url });
    const { headers } = JSON.parse(await until('its greeting', () => messages[0]));
    socket.close();
    expect([headers.cookie, await whoIs(headers)]).toEqual([undefined, 'ada']);
  });

  test('hears nothing of a change or a WebSocket that another origin asks for with the cookie', async () => {
    const foreign = { cookie, origin: 'http://127.0.0.1:1' };
    expect((await portal.send('POST', '/api/stock/foreign', {}, foreign)).body.code).toBe('cross-origin');
    expect((await openSocket(`${gateway.url}/api/stock/foreign`, foreign)).status).toBe(403);
    expect(stock.seen.map(({ url }) => url)).not.toContain('/api/stock/foreign');
  });

  test('is a 404 until it is registered, and a 503 while it is down', async () => {
    expect((await ada.send('GET', '/api/later/items')).status).toBe(404);
    await backend.admin.post('/api/admin/apps', { name: 'later', serviceUrl: `http://127.0.0.1:${await freePort()}` });
    expect((await ada.send('GET', '/api/later/items')).body).toMatchObject({ status: 503, code: 'unavailable' });
  });
});

test("a service's early refusal reaches a caller who is still sending", async () => {
  const body = { username: 'x'.repeat(8_000_000) };
  for (let round = 0; round < 10; round++) {
    expect((await portal.send('POST', '/api/admin/sessions', body)).status).toBe(413);
    expect((await portal.send('POST', '/api/admin/users', body)).status).toBe(401);
  }
});

test('metrics are on their own port, which serves nothing else', async () => {
  expect(await (await fetch(`${metricsUrl}/metrics`)).text()).toContain('http_request_duration_seconds_count');
  expect((await fetch(`${metricsUrl}/api/admin/portal`)).status).toBe(404);
  expect((await fetch(`${gateway.url}/metrics`)).status).toBe(404);
});

test('one request id joins the logs of the gateway and the service, which hold no secret', async () => {
  const { headers } = await ada.send('GET', '/api/admin/me?secret=in-the-query');
  const id = headers.get('x-request-id');
  for (const service of [gateway, backend.adminService]) {
    const line = await until('the log line', () =>
      service
        .output()
        .split('\n')
        .find((one) => one.includes(id)),
    );
    expect(JSON.parse(line)).toMatchObject({ reqId: id, method: 'GET', status: 200 });
    for (const secret of [ada.token, ada.password, cookie.split('=')[1], 'in-the-query']) {
      expect(service.output()).not.toContain(secret);
    }
  }
});

test('a trusted proxy may name the caller and say that it used HTTPS', async () => {
  const behindProxy = await backend.start('gateway', { ORRERY_SHELL_DIR: shell, ORRERY_TRUST_PROXY: '127.0.0.1' });
  const claims = { 'x-forwarded-for': '198.51.100.1, 203.0.113.9', 'x-forwarded-proto': 'https' };
  const { body, headers } = await new Api(behindProxy.url).send('GET', '/api/stock/items', undefined, claims);
  expect(body.headers).toMatchObject({ 'x-forwarded-for': '203.0.113.9', 'x-forwarded-proto': 'https' });
  expect(headers.get('strict-transport-security')).toBe('max-age=31536000');
});

test('bad settings are named at start', async () => {
  await expect(backend.start('gateway', { ORRERY_SHELL_DIR: shell, ORRERY_HMI_URL: 'hmi:80' })).rejects.toThrow(
    'gateway: ORRERY_HMI_URL: must be an http or https address',
  );
  await expect(backend.start('gateway', { ORRERY_SHELL_DIR: scratchFolder() })).rejects.toThrow('holds no index.html');
});
