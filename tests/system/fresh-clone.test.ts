import { execFileSync, spawn } from 'node:child_process';
import { appendFileSync, cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { chromium } from '@playwright/test';
import { ADMIN_PASSWORD, Api, cleanEnvironment, repositoryRoot, scratchFolder, until, watch } from '@orrery/test-kit';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { findChromium } from '../../scripts/testing/chromium.ts';
import { family, survivors, untilGone } from './processes.fixture.ts';

const INSTALL_MS = 900_000;
const clone = path.join(scratchFolder(), 'my orrery');

beforeAll(() => {
  const listed = execFileSync('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], {
    cwd: repositoryRoot,
  });
  for (const file of String(listed).split('\0')) {
    if (file && existsSync(path.join(repositoryRoot, file)))
      cpSync(path.join(repositoryRoot, file), path.join(clone, file));
  }
  execFileSync('git', ['init', '--quiet'], { cwd: clone });
  // With this checkout's cache the clone need not repeat builds that have just been made.
  const cache = process.env.TURBO_CACHE_DIR ?? path.join(repositoryRoot, '.turbo/cache');
  if (!process.env.TURBO_CACHE_DIR && existsSync(cache))
    cpSync(cache, path.join(clone, '.turbo/cache'), { recursive: true });
});

/** In a process group of its own, as in a terminal. */
async function npmRun(script) {
  const inherited = Object.entries(cleanEnvironment()).filter(
    ([name]) => !/^(npm_(?!config_(registry|cache))|INIT_CWD|VITEST)/.test(name),
  );
  const env = { ...Object.fromEntries(inherited), ORRERY_ADMIN_PASSWORD: ADMIN_PASSWORD };
  const npm = watch(
    spawn('npm', ['run', script, '--', '--port', '0'], {
      cwd: clone,
      env,
      detached: true,
      stdio: ['ignore', 'pipe', 'pipe'],
    }),
  );
  onTestFinished(() => survivors(family(npm.process.pid)).forEach(({ pid }) => process.kill(pid, 'SIGKILL')));
  await until('the welcome', () => npm.output().includes('Ctrl-C') || npm.process.exitCode !== null, INSTALL_MS);
  expect(npm.output()).toContain('Orrery is ready');

  const url = /ready at (\S+)/.exec(npm.output())[1];
  return { ...npm, url, admin: await new Api(url).signIn('admin', ADMIN_PASSWORD), processes: family(npm.process.pid) };
}

function edit(file, from, to) {
  const source = readFileSync(path.join(clone, file), 'utf8');
  const edited = source.replace(from, to);
  expect(edited, file).not.toBe(source);
  writeFileSync(path.join(clone, file), edited);
}

test(
  'npm start installs, builds only what changed, and ends wholly with Ctrl-C or with npm',
  { timeout: INSTALL_MS },
  async () => {
    const first = await npmRun('start');
    expect(first.output()).toContain('Installing packages');
    expect(await first.admin.get('/login')).toContain('<script');
    await first.admin.createRole([], 'kept');
    expect(new Set(first.processes.map(({ group }) => group))).toEqual(new Set([first.process.pid]));
    process.kill(-first.process.pid, 'SIGINT');
    expect((await first.ended).stderr).not.toContain('orrery:');
    await untilGone(first.processes);

    appendFileSync(path.join(clone, 'services/gateway/src/main.ts'), `// ${path.dirname(clone)}\n`);
    const second = await npmRun('start');
    expect(second.output().match(/^(Installing|Building|Loading) .*/gm)).toEqual(['Building gateway']);
    expect((await second.admin.get('/api/admin/roles')).items.map(({ key }) => key)).toContain('kept');
    second.process.kill('SIGKILL');
    await untilGone(second.processes);
  },
);

test(
  'npm run dev brings edits of the shell, an app and a service to the open page',
  { timeout: INSTALL_MS },
  async () => {
    const dev = await npmRun('dev');
    const browser = await chromium.launch({ executablePath: findChromium() });
    onTestFinished(() => browser.close());
    const page = await browser.newPage({ baseURL: dev.url, locale: 'en-GB' });
    page.setDefaultTimeout(120_000);
    await page.request.post('/api/admin/sessions', { data: { username: 'admin', password: ADMIN_PASSWORD } });

    async function showsWithoutReload(text, change) {
      await page.evaluate('window.sameDocument = true');
      change();
      await page.getByText(text).first().waitFor();
      expect(await page.evaluate('window.sameDocument'), text).toBe(true);
    }
    const addToTemplate = (file, text) =>
      showsWithoutReload(text, () => edit(file, '<template>', `<template><p>${text}</p>`));

    await page.goto('/work-orders/todo');
    await page.getByRole('table').first().waitFor();
    await showsWithoutReload('Edited React', () =>
      writeFileSync(
        path.join(clone, 'subapps/work-orders/src/views/todo.tsx'),
        'export default function Todo() { return <p>Edited React</p>; }',
      ),
    );

    await page.goto('/admin/system/principal');
    await page.getByText('Ada Moreno').first().waitFor();
    await addToTemplate('subapps/admin/src/views/system/principal.vue', 'Edited app');
    await addToTemplate('shell/src/frame/Brand.vue', 'Edited shell');

    edit('services/admin/src/sessions/routes.ts', "summary: 'Sign in'", "summary: 'Edited service'");
    await until(
      'the service',
      async () => JSON.stringify(await dev.admin.get('/api/admin/openapi.json')).includes('Edited service'),
      120_000,
    );

    const processes = family(dev.process.pid);
    process.kill(-dev.process.pid, 'SIGINT');
    await untilGone(processes);
  },
);
