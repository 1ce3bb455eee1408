import { execFile, spawn } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import {
  ADMIN_PASSWORD,
  Api,
  cleanEnvironment,
  freePort,
  orrery,
  repositoryRoot,
  scratchFolder,
  until,
  watch,
} from '@orrery/test-kit';
import { expect, onTestFinished, test } from 'vitest';

const LIMIT_MS = 1_200_000;

// Installing from git builds the package. The checkout's cache holds whatever has been built from the same sources.
const env = { TURBO_CACHE_DIR: path.join(repositoryRoot, '.turbo/cache'), ...cleanEnvironment() };

async function run(cwd, command, ...args) {
  return (await promisify(execFile)(command, args, { cwd, env, maxBuffer: 2 ** 26 })).stdout;
}

/** The checkout is built already, and building it again would rewrite files that other tests are running. */
async function packed() {
  const folder = scratchFolder();
  await run(repositoryRoot, 'npm', 'pack', '--ignore-scripts', '--pack-destination', folder);
  return path.join(folder, readdirSync(folder)[0]);
}

/** A repository of the working tree as it is now, committed or not. */
async function gitUrl() {
  const folder = scratchFolder();
  const listed = await run(repositoryRoot, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of listed.split('\0').filter((file) => file && existsSync(path.join(repositoryRoot, file)))) {
    cpSync(path.join(repositoryRoot, file), path.join(folder, file));
  }
  await run(folder, 'git', 'init', '--quiet');
  await run(folder, 'git', 'add', '--all');
  const author = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false'];
  await run(folder, 'git', ...author, 'commit', '--quiet', '--message', 'Working tree');
  return `git+${pathToFileURL(folder)}`;
}

/** Every file's text, and for a tarball the names in it. */
async function contentsOf(folder) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const described = files.map(async ({ parentPath, name }) => {
    const file = path.join(parentPath, name);
    const listing = async () =>
      (await run(folder, 'tar', '-tzf', file))
        .replace(/-[\w-]{8}\./g, '.')
        .split('\n')
        .sort();
    return [path.relative(folder, file), name.endsWith('.tgz') ? await listing() : readFileSync(file, 'utf8')];
  });
  return Object.fromEntries(await Promise.all(described));
}

test.for([
  ["npm pack's tarball", packed],
  ['a git URL', gitUrl],
])('installed from %s, it runs the demo and creates an app', { timeout: LIMIT_MS }, async ([, source], { skip }) => {
  skip(
    source === gitUrl && !existsSync(path.join(repositoryRoot, '.git')),
    'this copy of Orrery is not a git checkout',
  );
  const project = scratchFolder();
  writeFileSync(path.join(project, 'package.json'), '{"private": true}');
  await run(project, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', await source());

  // --no: if the install had failed, npx would look for the name in a registry.
  const npx = ['--no', '--', 'orrery'];
  const port = await freePort();
  const options = { cwd: project, env: { ...env, ORRERY_ADMIN_PASSWORD: ADMIN_PASSWORD }, detached: true };
  const portal = watch(spawn('npx', [...npx, 'start', '--demo', '--port', String(port)], options));
  onTestFinished(async () => {
    if (portal.process.exitCode === null) process.kill(-portal.process.pid, 'SIGTERM');
    await portal.ended;
  });
  await until('the welcome', () => portal.output().includes('Ctrl-C') || portal.process.exitCode !== null, 300_000);
  expect(portal.process.exitCode, portal.output()).toBeNull();

  const anonymous = new Api(`http://127.0.0.1:${port}`);
  await anonymous.get('/healthz');
  await anonymous.get(/src="([^"]+)"/.exec(await anonymous.get('/login'))[1]);
  const admin = await anonymous.signIn('admin', ADMIN_PASSWORD);
  const { apps } = await admin.get('/api/admin/me');
  expect(apps.map(({ name }) => name).sort()).toEqual(['admin', 'hmi', 'work-orders']);
  for (const { entry } of apps) await anonymous.get(entry);
  await (await anonymous.signIn('ada', ADMIN_PASSWORD)).get('/api/work-orders/orders?view=created');
  await until('a demo station', async () => (await admin.get('/api/hmi/stations/press-1')).online, 120_000);

  // The browser journeys install, build and run what the checkout creates, so it is enough that this is the same.
  for (const template of ['vue', 'react']) {
    const expected = scratchFolder();
    await orrery(['create', 'stock', '--template', template, '--dir', expected]);
    await run(project, 'npx', ...npx, 'create', 'stock', '--template', template, '--dir', template);
    const created = await contentsOf(path.join(project, template));
    expect(Object.keys(created)).toEqual(expect.arrayContaining(['.gitignore', 'vendor/sdk.tgz', 'vendor/shell.tgz']));
    expect(created).toEqual(await contentsOf(expected));
  }
});
