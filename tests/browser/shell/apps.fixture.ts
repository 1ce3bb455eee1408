import { execFile } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { repositoryRoot, scratchFolder, type Api } from '@orrery/test-kit';
import type { Page } from '@playwright/test';
import { test as base, expect, withPortal } from '../fixtures.ts';

const run = promisify(execFile);
const APPS = path.join(import.meta.dirname, 'apps');
const VITE = path.join(repositoryRoot, 'node_modules/vite/bin/vite.js');

/** `garden`, `kitchen`, or the whole path of another app's folder. */
type Source = string;

async function build(source: Source): Promise<string> {
  const dist = scratchFolder();
  const options = ['--config', path.join(APPS, 'vite.config.ts'), '--configLoader', 'runner', '--outDir', dist];
  await run(process.execPath, [VITE, 'build', path.resolve(APPS, source), ...options]);
  return dist;
}

const builds: Partial<Record<Source, Promise<string>>> = {};

/** Publishes Garden (Vue) or Kitchen (React). A test that changes an app takes a copy under a name of its own. */
export async function publish(admin: Api, source: Source, name: string = source, version = '1.0.0'): Promise<void> {
  const release = scratchFolder();
  cpSync(await (builds[source] ??= build(source)), release, { recursive: true });
  for (const [file, change] of Object.entries({
    'release.json': { name, version },
    'resources.json': { name: name.toUpperCase() },
  })) {
    const target = path.join(release, file);
    writeFileSync(target, JSON.stringify({ ...JSON.parse(readFileSync(target, 'utf8')), ...change }));
  }
  if (version === '1.0.0') await admin.post('/api/admin/apps', { name });
  const { stdout } = await run('tar', ['-czf', '-', '-C', release, '.'], { encoding: 'buffer', maxBuffer: 2 ** 26 });
  await admin.post(`/api/admin/apps/${name}/releases`, stdout, { 'content-type': 'application/gzip' });
}

/** These tests have a portal to themselves, so that their apps appear in nobody else's menus. */
export const test = base.extend<{ gardener: Api }>({
  portal: [
    ({ behindNginx }, use) =>
      withPortal({ behindNginx, demo: false }, async (portal) => {
        await Promise.all([publish(portal.admin, 'garden'), publish(portal.admin, 'kitchen')]);
        await use(portal);
      }),
    { scope: 'worker', timeout: 300_000 },
  ],
  gardener: async ({ portal }, use) => use(await portal.admin.createUser({ grants: ['GARDEN:*', 'KITCHEN:*'] })),
});

export const menu = (page: Page) => page.getByRole('navigation', { name: 'Menu', exact: true });
export const tabStrip = (page: Page) => page.getByRole('navigation', { name: 'Open pages' });
export const heading = (page: Page) => page.getByRole('heading', { level: 1 });
export const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true });
export const field = (page: Page, name: string) => page.getByRole('textbox', { name, exact: true });
export const openMenu = (page: Page, name: string) => menu(page).getByRole('link', { name }).click();
export const openTab = (page: Page, name: string) => tabStrip(page).getByRole('link', { name, exact: true }).click();
export const expectTabs = (page: Page, names: string[]) =>
  expect(tabStrip(page).getByRole('link')).toHaveText(['Home', ...names]);

export async function switchApp(page: Page, name: string): Promise<void> {
  await button(page, /^Switch app/).click();
  await openMenu(page, name);
}

export async function fillSignIn(
  page: Page,
  { username, password }: { username: string; password: string },
): Promise<void> {
  await page.getByLabel('Username').fill(username);
  await page.getByLabel('Password', { exact: true }).fill(password);
  await button(page, 'Sign in').click();
}

export { expect };
