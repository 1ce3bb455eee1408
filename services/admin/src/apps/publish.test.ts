import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { request } from 'node:http';
import { gzipSync } from 'node:zlib';
import { RELEASE_LIMITS } from '@orrery/access';
import { freePort, startBackend, startEcho, until, writeRelease } from '@orrery/test-kit';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { button, newTeam, page, scriptOf } from './releases.fixture.ts';

let backend, admin;
beforeAll(async () => ({ admin } = backend = await startBackend()));
afterAll(() => backend.stop());

describe('publishing', () => {
  test('makes the release live, and says which resources came and went', async () => {
    const team = await newTeam(admin);
    await team.publish('1');
    const { resources } = await team.publish('2', { children: [page('item', [button('export')])] });

    expect(resources).toMatchObject({ added: [`${team.module}:item:export`], removed: [`${team.module}:item:create`] });
    expect(await team.entryFor(admin)).toMatchObject({ version: '2', entry: `/apps/${team.name}/2/entry.js` });
    expect((await admin.get(`${team.path}/releases`)).items).toMatchObject([
      { version: '2', state: 'live', publishedBy: `deploy:${team.name}` },
      { version: '1', state: 'kept' },
    ]);
  });

  test('never overwrites a version, even when two uploads of it race', async () => {
    const team = await newTeam(admin);
    const answers = await Promise.all([team.upload(team.release('1')), team.upload(team.release('1'))]);
    expect(answers.map(({ status }) => status).sort()).toEqual([201, 409]);

    expect((await team.upload(team.release('other'), 'version=1')).body.code).toBe('version-exists');
    expect((await team.upload(team.release('other'), 'version=1&canary=5')).body.code).toBe('version-exists');
    expect(await admin.get(`/apps/${team.name}/1/entry.js`)).toBe(scriptOf('1'));
  });

  test('serves files precompressed and immutable; a missing one is 404', async () => {
    const team = await newTeam(admin);
    await team.publish('1');
    const ask = (file, encoding = 'identity') =>
      backend.anonymous.send('GET', `/apps/${team.name}/1/${file}`, undefined, { 'accept-encoding': encoding });

    for (const encoding of ['br', 'gzip']) {
      const { headers, body } = await ask('entry.js', encoding);
      expect([headers.get('content-encoding'), body]).toEqual([encoding, scriptOf('1')]);
      expect(headers.get('cache-control')).toContain('immutable');
    }
    expect(await ask('gone.js')).toMatchObject({ status: 404, body: { code: 'not-found' } });
  });

  test('an upload that is cut off leaves the live release alone, and publishing again works', async () => {
    const team = await newTeam(admin);
    await team.publish('1');
    const whole = team.release('2', { more: [{ path: 'big.bin', content: randomBytes(200_000) }] });
    const half = whole.subarray(0, whole.length / 2);

    const headers = { ...team.deploy.headers, 'content-type': 'application/gzip', 'content-length': whole.length };
    const upload = request(admin.url(`${team.path}/releases`), { method: 'POST', headers });
    upload.write(half, () => upload.destroy());
    await once(upload, 'error');
    expect((await team.upload(half)).body).toMatchObject({ status: 400, code: 'bad-release' });

    expect(await team.entryFor(admin)).toMatchObject({ version: '1' });
    expect((await team.upload(whole)).body).toMatchObject({ live: '2' });
  });
});

describe('a release is refused, and its version stays free, if it', () => {
  const many = Array.from({ length: RELEASE_LIMITS.files }, (_, index) => ({ path: `${index}.js` }));

  test.each([
    ['needs a newer shell', { manifest: { contract: 99 } }, 400, 'shell contract 99'],
    ['is of another app', { manifest: { name: 'hmi' } }, 400, 'a release of hmi'],
    ['declares another module', { resources: { name: 'ADMIN' } }, 400, 'the module ADMIN'],
    ['lacks its entry', { manifest: { entry: 'other.js' } }, 400, 'other.js'],
    ['climbs out of its folder', { more: [{ path: 'a/../../x.js' }] }, 400, 'outside'],
    ['holds an absolute path', { more: [{ path: '/x.js' }] }, 400, 'outside'],
    ['holds a link', { more: [{ path: 'x.js', type: 'SymbolicLink', linkpath: 'entry.js' }] }, 400, 'not a plain file'],
    ['holds too many files', { more: many }, 413, '5000 files'],
  ])('%s', async (_why, content, status, detail) => {
    const team = await newTeam(admin);
    const { body } = await team.upload(team.release('1', content));
    expect(body).toMatchObject({ status, detail: expect.stringContaining(detail) });
    expect(await team.publish('1')).toMatchObject({ live: '1' });
  });

  test('swells past the limit when unpacked, or is compressed twice to hide that', async () => {
    const team = await newTeam(admin);
    const swelling = Buffer.concat(Array(200).fill(gzipSync(Buffer.alloc(1024 * 1024))));
    expect((await team.upload(swelling)).status).toBe(413);
    expect((await team.upload(gzipSync(swelling))).body.detail).toContain('compressed twice');
    expect(await team.publish('1')).toMatchObject({ live: '1' });
  });
});

describe('tokens', () => {
  test('a deploy token touches no other app, no role and no registration', async () => {
    const [team, other] = [await newTeam(admin), await newTeam(admin)];
    await other.publish('1');
    const calls = [
      ['POST', `${other.path}/releases`],
      ['POST', `${other.path}/rollback`],
      ['GET', `${other.path}/releases`],
      ['POST', '/api/admin/apps/admin/promote'],
      ['POST', '/api/admin/apps'],
      ['PATCH', team.path],
      ['POST', `${team.path}/tokens/service`],
      ['POST', '/api/admin/roles'],
      ['PUT', '/api/admin/roles/employee/grants'],
      ['POST', '/api/admin/resources/import'],
      ['GET', '/api/admin/me'],
    ];
    for (const [method, path] of calls) expect((await team.deploy.send(method, path)).status, path).toBe(403);
  });

  test('a token that is replaced or revoked stops working', async () => {
    const team = await newTeam(admin);
    const { token } = await admin.post(`${team.path}/tokens/deploy`);
    expect((await team.deploy.send('GET', team.path)).status).toBe(401);
    expect(await admin.as(token).get(team.path)).toMatchObject({ tokens: { deploy: true, service: true } });

    await admin.delete(`${team.path}/tokens/service`);
    const asked = await admin.as(team.serviceToken).send('POST', '/api/admin/identities', { token: admin.token });
    expect(asked.status).toBe(401);
  });
});

describe('a registration', () => {
  test("shows its service's health", async () => {
    const service = await startEcho('stock');
    const team = await newTeam(admin, { serviceUrl: service.url });
    expect(await admin.get(`${team.path}/health`)).toEqual({ status: 'up' });
    service.stop();

    await admin.patch(team.path, { serviceUrl: `http://127.0.0.1:${await freePort()}` });
    expect(await admin.get(`${team.path}/health`)).toEqual({ status: 'down', detail: 'ECONNREFUSED' });
    await admin.patch(team.path, { serviceUrl: null });
    expect(await admin.get(`${team.path}/health`)).toEqual({ status: 'unknown' });
  });

  test('by URL gives a page to grant, and a change of address can be rolled back', async () => {
    const team = await newTeam(admin, { hosted: { kind: 'qiankun', url: 'https://old.example/', title: 'Billing' } });
    const user = await admin.createUser({ grants: [`${team.module}:home`] });
    await admin.post(`${team.path}/addresses`, { kind: 'iframe', url: 'https://new.example/' });
    expect(await team.entryFor(user)).toMatchObject({ entry: 'https://new.example/', hosted: { kind: 'iframe' } });
    expect(await team.state()).toMatchObject({ title: 'Billing' });

    await admin.post(`${team.path}/rollback`);
    expect(await team.entryFor(user)).toMatchObject({ hosted: { kind: 'qiankun', url: 'https://old.example/' } });
    for (const url of ['javascript:alert(1)', 'https://me:secret@new.example/']) {
      expect((await admin.send('POST', `${team.path}/addresses`, { kind: 'iframe', url })).status).toBe(400);
    }
  });

  test('that is deleted takes its pages and tokens along, but a bundled app stays', async () => {
    const team = await newTeam(admin);
    await team.publish('1');
    await admin.delete(team.path);
    expect(await team.entryFor(admin)).toBeUndefined();
    expect((await team.deploy.send('GET', team.path)).status).toBe(401);
    expect((await admin.send('DELETE', '/api/admin/apps/admin')).body.code).toBe('bundled');
  });
});

describe('after a restart', () => {
  test("a newer bundled release replaces a bundled one, and never a team's", async () => {
    const team = await newTeam(admin);
    const own = team.release('own', { manifest: { name: 'hmi' }, resources: { name: 'HMI' } });
    await admin.post('/api/admin/apps/hmi/releases', own, { 'content-type': 'application/gzip' });

    const newer = ['work-orders', 'hmi'].map((app) => writeRelease(app, { version: '9.0.0' }));
    await backend.adminService.restart({ ORRERY_BUNDLED_APPS: newer.join(',') });
    expect((await until('ADMIN', () => admin.get('/api/admin/apps/hmi'))).live).toBe('own');
    expect((await admin.get('/api/admin/apps/work-orders')).live).toMatch(/^9\.0\.0-/);
  });

  test('a developer can preview a resource file only if the operator allows it, and nothing is stored', async () => {
    const team = await newTeam(admin);
    await team.publish('1');
    const developer = await admin.createUser({ grants: ['ADMIN:apps:develop', `${team.module}:item:*`] });
    const children = [page('item', [button('draft')]), page('secret')];
    const resources = { id: 'root', name: team.module, title: 'Stock', type: 'MD', children };
    const preview = () => developer.send('POST', `${team.path}/preview`, { resources });
    expect((await preview()).body.code).toBe('development-off');

    await backend.adminService.restart({ ORRERY_ALLOW_DEVELOPMENT: 'true' });
    const { body } = await until('ADMIN', preview);
    expect(body.permissions).toEqual([`${team.module}:item`, `${team.module}:item:draft`]);
    expect((await developer.get('/api/admin/me')).permissions).not.toContain(`${team.module}:item:draft`);
  });
});
