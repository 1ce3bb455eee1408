import { execFileSync, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { connect } from 'node:http2';
import path from 'node:path';
import { json } from 'node:stream/consumers';
import {
  findProgram,
  freePort,
  nginx,
  orrery,
  repositoryRoot,
  scratchFolder,
  startEcho,
  startNginx,
  until,
} from '@orrery/test-kit';
import { expect, onTestFinished, test } from 'vitest';

async function beforeEcho(flags) {
  const echo = await startEcho('any');
  onTestFinished(echo.stop);
  const proxy = await startNginx(
    { gateway: echo.port, admin: echo.port, 'work-orders': echo.port, hmi: echo.port },
    flags,
  );
  onTestFinished(proxy.stop);
  return proxy;
}

test('nginx/nginx.conf is what the command prints today ("npm run nginx" rewrites it)', async () => {
  expect((await orrery(['nginx'])).stdout).toBe(readFileSync(path.join(repositoryRoot, 'nginx/nginx.conf'), 'utf8'));
});

test('the default config passes nginx -t', ({ skip }) => {
  skip(nginx.missing || process.getuid?.() !== 0, "needs nginx, and root for port 80 and nginx's own folders");
  const { status, stderr } = spawnSync(nginx.program, ['-t', '-c', path.join(repositoryRoot, 'nginx/nginx.conf')]);
  expect(status, String(stderr)).toBe(0);
});

test('a --site config passes nginx -t inside an http block of its own', async ({ skip }) => {
  skip(nginx.missing, nginx.skipReason);
  const folder = scratchFolder();
  const flags = ['--site', '--host', '127.0.0.1', '--port', String(await freePort()), '--run-dir', folder];
  const temporary = ['client_body', 'proxy', 'fastcgi', 'scgi', 'uwsgi'].map((kind) => `${kind}_temp_path ${kind};`);
  const { stdout } = await orrery(['nginx', ...flags]);
  const config = path.join(folder, 'nginx.conf');
  writeFileSync(
    config,
    `pid pid; error_log stderr; events {} http { access_log off; ${temporary.join(' ')}\n${stdout} }`,
  );

  const { status, stderr } = spawnSync(nginx.program, ['-t', '-p', folder, '-c', config]);
  expect(status, String(stderr)).toBe(0);
});

test('with a certificate it speaks HTTP/2, asks for HTTPS from then on, and redirects plain HTTP', async ({ skip }) => {
  skip(nginx.missing || !findProgram('openssl'), 'needs nginx and openssl');
  const [cert, key] = ['the cert.pem', 'the key.pem'].map((name) => path.join(scratchFolder(), name));
  const subject = ['-subj', '/CN=portal', '-addext', 'subjectAltName=IP:127.0.0.1'];
  execFileSync('openssl', ['req', '-x509', '-newkey', 'rsa:2048', '-nodes', '-keyout', key, '-out', cert, ...subject], {
    stdio: 'ignore',
  });
  const plainPort = await freePort();
  const proxy = await beforeEcho(['--tls-cert', cert, '--tls-key', key, '--redirect-port', String(plainPort)]);

  const session = connect(proxy.url, { ca: readFileSync(cert) });
  onTestFinished(() => session.destroy());
  const stream = session.request({ ':path': '/api/admin/me' });
  const [headers] = await once(stream, 'response');
  expect(headers).toMatchObject({ ':status': 200, 'strict-transport-security': 'max-age=31536000' });
  expect((await json(stream)).headers).toMatchObject({ host: `127.0.0.1:${proxy.port}`, 'x-forwarded-proto': 'https' });

  const plain = await fetch(`http://127.0.0.1:${plainPort}/hmi?a=1`, { redirect: 'manual' });
  expect([plain.status, plain.headers.get('location')]).toEqual([308, `${proxy.url}/hmi?a=1`]);
});

test('a trusted load balancer may name the caller, and the log has no query', async ({ skip }) => {
  skip(nginx.missing, nginx.skipReason);
  const proxy = await beforeEcho(['--trust-proxy', '127.0.0.0/8']);
  const headers = { 'x-forwarded-for': '198.51.100.1, 203.0.113.9', 'x-forwarded-proto': 'https' };
  const answer = await fetch(`${proxy.url}/api/hmi/stations?token=secret`, { headers });

  expect((await answer.json()).headers).toMatchObject({
    'x-forwarded-for': '203.0.113.9',
    'x-forwarded-proto': 'https',
  });
  const log = await until('the log', () => proxy.log('access'));
  expect(JSON.parse(log)).toMatchObject({ ip: '203.0.113.9', reqId: answer.headers.get('x-request-id'), status: 200 });
  expect(log).not.toContain('secret');
});

test.each([
  [['--admin', 'http://admin:8081'], '--admin must list host:port pairs'],
  [['--work-orders', 'a:1; root /'], '--work-orders must list host:port pairs'],
  [['--server-name', 'a;b'], '--server-name must be a host name'],
  [['--tls-cert', 'cert.pem'], '--tls-cert needs --tls-key'],
  [['--trust-proxy', 'everyone'], '--trust-proxy must list addresses'],
])('%j prints no config', async (flags, complaint) => {
  expect(await orrery(['nginx', ...flags])).toEqual({
    code: 1,
    stdout: '',
    stderr: expect.stringContaining(complaint),
  });
});
