import { execFileSync } from 'node:child_process';
import { existsSync, linkSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { orrery, scratchFolder, startBackend, writeRelease } from '@orrery/test-kit';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';

const refusal = (text) => ({ code: 1, stdout: '', stderr: expect.stringContaining(text) });

describe('orrery create', () => {
  test('fills a new repository, and none of its packages names another by a bare name', async () => {
    const folder = scratchFolder();
    mkdirSync(path.join(folder, '.git'));
    expect(await orrery(['create', 'spare-parts', '--dir', folder])).toMatchObject({ code: 0 });
    expect(JSON.parse(readFileSync(path.join(folder, 'resources.json'), 'utf8'))).toMatchObject({
      name: 'SPARE-PARTS',
      title: 'Spare parts',
    });

    const tarballs = readdirSync(path.join(folder, 'vendor'));
    expect(tarballs).toContain('service-kit.tgz');
    for (const tarball of tarballs) {
      const manifest = execFileSync('tar', ['-xzOf', path.join(folder, 'vendor', tarball), 'package/package.json']);
      const { dependencies, peerDependencies } = JSON.parse(manifest.toString());
      expect(Object.keys({ ...dependencies, ...peerDependencies }).join(), tarball).not.toContain('orrery');
    }
  });

  test('refuses a bad name or a folder in use, and writes nothing', async () => {
    const cwd = scratchFolder();
    writeFileSync(path.join(cwd, 'notes.txt'), 'mine');
    for (const [args, text] of [
      [['../Stock'], 'small letters'],
      [['login'], 'uses that name itself'],
      [['hmi'], 'ships with the portal'],
      [['stock', '--dir', '.'], 'is not empty'],
      [['stock', '--dir', 'notes.txt'], 'is not a folder'],
      [['stock', '--template', 'svelte'], 'vue, react'],
    ]) {
      expect(await orrery(['create', ...args], { cwd })).toMatchObject(refusal(text));
    }
    expect(readdirSync(cwd)).toEqual(['notes.txt']);
    expect(existsSync(path.join(cwd, '../Stock'))).toBe(false);
  });
});

describe('the release commands', () => {
  let backend, run;
  const release = (version, name = 'stock') =>
    writeRelease(name, { version, resources: { id: 'root', name: 'STOCK', title: 'Stock', type: 'MD' } });

  beforeAll(async () => {
    backend = await startBackend();
    const { deployToken } = await backend.admin.post('/api/admin/apps', { name: 'stock' });
    run = (...args) => orrery(args, { env: { ORRERY_URL: backend.adminService.url, ORRERY_TOKEN: deployToken } });
  });
  afterAll(() => backend.stop());

  test('publish, widen a canary, list, promote and roll back', async () => {
    const first = release('1.0.0+build.5');
    linkSync(path.join(first, 'entry.js'), path.join(first, '条目 copy.js'));
    expect((await run('publish', first)).stdout).toContain('stock 1.0.0+build.5 is live.');
    expect(await backend.anonymous.get('/apps/stock/1.0.0+build.5/条目 copy.js')).toContain('export');

    expect((await run('publish', first, '--version', '2+b', '--canary', '10%')).stdout).toContain(
      '2+b is the canary, for 10% of users.',
    );
    expect((await run('canary', 'stock', '--roles', 'employee')).stdout).toContain(
      '10% of users and the role employee.',
    );
    expect((await run('releases', 'stock')).stdout).toMatch(
      /2\+b +canary +\S+ +deploy:stock\n +1\.0\.0\+build\.5 +live/,
    );
    expect((await run('promote', 'stock')).stdout).toBe('stock 2+b is live.\n');
    expect((await run('rollback', 'stock')).stdout).toBe('stock 1.0.0+build.5 is live.\n');
    expect(await run('publish', first)).toMatchObject(refusal('never overwritten. (409)'));
  });

  test('each refusal names its cause', async () => {
    expect(await run('publish', scratchFolder())).toMatchObject(refusal('release.json is missing'));
    expect(await run('publish', release('3'), '--canary', '150')).toMatchObject(refusal('from 0 to 100'));
    expect(await run('publish', release('3'), '--token', 'ord_wrong')).toMatchObject(refusal('(401)'));
    expect(await run('rollback', 'hmi')).toMatchObject(refusal('This token is for stock, not for hmi.'));
    const unknown = ['publish', release('3', 'depot'), '--token', backend.admin.token];
    expect(await run(...unknown)).toMatchObject(refusal('Register it'));
  });
});
