import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { findMongod } from './binary.ts';
import { CONDA_VERSION } from './conda.ts';
import { wheelFitsThisMachine } from './wheel.ts';

const newFolder = () => mkdtempSync(path.join(process.env.ORRERY_TEST_SCRATCH!, 'binary-'));

function writeProgram(file, script) {
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  return file;
}

const writeMongod = (file, version) => writeProgram(file, `echo "db version v${version}"`);

/** A machine with nothing on PATH and an empty cache. */
function machine() {
  const folder = newFolder();
  const env = { PATH: path.join(folder, 'bin'), XDG_CACHE_HOME: path.join(folder, 'cache') };
  return { folder, env, onPath: (name) => path.join(env.PATH, name) };
}

test('ORRERY_MONGOD comes before PATH', async () => {
  const { folder, env, onPath } = machine();
  writeMongod(onPath('mongod'), '7.0.2');
  const named = writeMongod(path.join(folder, 'own'), '8.0.4');

  expect(await findMongod({ env })).toEqual({ command: 'mongod', version: '7.0.2' });
  expect(await findMongod({ env: { ...env, ORRERY_MONGOD: named } })).toEqual({ command: named, version: '8.0.4' });
});

test('a setting that names another series than the data has is refused', async () => {
  const { folder, env } = machine();
  const ORRERY_MONGOD = writeMongod(path.join(folder, 'own'), '8.0.4');

  expect((await findMongod({ env: { ...env, ORRERY_MONGOD }, dataVersion: '8.0.1' })).version).toBe('8.0.4');
  for (const setting of [{ ORRERY_MONGOD }, { ORRERY_MONGODB_VERSION: '8.0.4' }]) {
    await expect(findMongod({ env: { ...env, ...setting }, dataVersion: '6.0.5' })).rejects.toThrow(
      /written by MongoDB 6\.0\.5.*gives 8\.0\.4.*orrery backup/,
    );
  }
});

test('a newer mongod that appears on PATH is passed over for the one that wrote the data', async ({ skip }) => {
  skip(!wheelFitsThisMachine(), 'needs x86-64 Linux with OpenSSL 3');
  const { env, onPath } = machine();
  writeMongod(onPath('mongod'), '8.0.4');
  const cached = writeMongod(path.join(env.XDG_CACHE_HOME, 'orrery/mongod-6.0.5'), '6.0.5');

  expect((await findMongod({ env, dataVersion: '6.0.5' })).command).toBe(cached);
});

/** Stands in for micromamba: counts its installs, and runs `ending` once the binary is in place. */
function writeMicromamba({ folder, onPath }, ending = '') {
  const mongod = writeMongod(path.join(folder, 'package/mongod'), CONDA_VERSION);
  const installs = path.join(folder, 'installs');
  const script = `PATH=/usr/bin:/bin; [ "$1" = create ] || exit 0; echo "$@" >> ${installs}
    while [ "$1" != --prefix ]; do shift; done; mkdir "$2" && mkdir "$2/bin" && cp ${mongod} "$2/bin" || exit 1; ${ending}`;
  writeProgram(onPath('micromamba'), script);
  return () => readFileSync(installs, 'utf8').trim().split('\n');
}

test('conda-forge comes before the wheel, is installed from once, and is passed over for older data', async ({
  skip,
}) => {
  skip(!wheelFitsThisMachine(), 'needs x86-64 Linux with OpenSSL 3');
  const computer = machine();
  const { env, onPath } = computer;
  const installs = writeMicromamba(computer);
  writeMongod(path.join(env.XDG_CACHE_HOME, 'orrery/mongod-6.0.5'), '6.0.5');

  const found = await Promise.all([findMongod({ env }), findMongod({ env })]);
  expect(found.map(({ version }) => version)).toEqual([CONDA_VERSION, CONDA_VERSION]);
  expect(installs()).toEqual([expect.stringContaining('--override-channels --channel conda-forge')]);
  expect((await findMongod({ env, dataVersion: '6.0.5' })).version).toBe('6.0.5');

  rmSync(onPath('micromamba'));
  expect(await findMongod({ env, dataVersion: '8.0.1' })).toEqual(found[0]);
});

test('an install from conda-forge that fails half-way is reported, not used, and made anew later', async ({ skip }) => {
  skip(!wheelFitsThisMachine(), 'needs x86-64 Linux with OpenSSL 3');
  const computer = machine();
  const { env } = computer;
  writeMicromamba(computer, 'echo "No space left" >&2; exit 1');
  writeMongod(path.join(env.XDG_CACHE_HOME, 'orrery/mongod-6.0.5'), '6.0.5');

  const onProgress = vi.fn();
  expect((await findMongod({ env, onProgress })).version).toBe('6.0.5');
  expect(onProgress).toHaveBeenLastCalledWith('MongoDB from conda-forge cannot be used: No space left');

  const installs = writeMicromamba(computer);
  expect((await findMongod({ env })).version).toBe(CONDA_VERSION);
  expect(installs()).toHaveLength(2);
});

test('a wheel with another checksum is refused, and nothing of it is kept', async ({ skip }) => {
  skip(!wheelFitsThisMachine(), 'needs x86-64 Linux with OpenSSL 3');
  const { folder, env, onPath } = machine();
  writeProgram(
    onPath('pip3'),
    'while [ $# -gt 0 ]; do [ "$1" = --dest ] && echo other > "$2/db.whl"; shift; done; exit 0',
  );

  await expect(findMongod({ env })).rejects.toThrow(/db\.whl is not the expected file: its SHA-256/);
  expect(readdirSync(folder)).toEqual(['bin']);
});

test('a binary that lacks a library says which to install', async () => {
  const { folder, env } = machine();
  const ORRERY_MONGOD = writeProgram(path.join(folder, 'own'), 'echo "libcurl.so.4: cannot open" >&2; exit 127');

  await expect(findMongod({ env: { ...env, ORRERY_MONGOD } })).rejects.toThrow(/install libcurl4/);
});

test('ORRERY_MONGODB_VERSION downloads that version from a mirror, once', async () => {
  const { folder, env } = machine();
  writeMongod(path.join(folder, 'mongodb/bin/mongod'), '7.0.14');
  const archive = execFileSync('tar', ['-cz', '-C', folder, 'mongodb']);
  const asked: string[] = [];
  const mirror = createServer((request, response) => {
    asked.push(request.url!);
    const body = request.url!.endsWith('.md5')
      ? `${createHash('md5').update(archive).digest('hex')}  mongodb.tgz`
      : archive;
    response.setHeader('content-length', body.length).end(body);
  }).listen(0, '127.0.0.1');
  await once(mirror, 'listening');
  onTestFinished(() => {
    mirror.close();
    vi.unstubAllEnvs();
  });
  vi.stubEnv('MONGOMS_DOWNLOAD_MIRROR', `http://127.0.0.1:${mirror.address().port}`);
  vi.stubEnv('MONGOMS_USE_HTTP', '1');
  for (const name of Object.keys(process.env).filter((one) => /proxy$/i.test(one))) vi.stubEnv(name, undefined);

  const options = { env: { ...env, ORRERY_MONGODB_VERSION: '7.0.14' } };
  const found = await findMongod(options);
  expect(found.version).toBe('7.0.14');
  expect(found.command.startsWith(env.XDG_CACHE_HOME)).toBe(true);
  expect(await findMongod(options)).toEqual(found);
  expect(asked.filter((url) => url.endsWith('7.0.14.tgz'))).toHaveLength(1);
});
