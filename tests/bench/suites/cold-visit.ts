// A first visit to the to-do list over a slow link, beside the same view with no portal around it.
import assert from 'node:assert/strict';
import { cpSync } from 'node:fs';
import path from 'node:path';
import { startPortal, writeRelease, type Api } from '@orrery/test-kit';
import type { Page } from '@playwright/test';
import { build, publishAs } from '../browser/releases.ts';
import { fillToDoList, PAGE_SIZE } from '../browser/to-dos.ts';
import { inNewPage, launchBrowser, rowsOf, signIn } from '../browser/visitor.ts';
import { compare, type Figure } from '../figures.ts';

/** In milliseconds, and bytes a second. */
const FAST_4G = { offline: false, latency: 165, downloadThroughput: 1_012_500, uploadThroughput: 168_750 };
const ROWS = rowsOf('To do');

/** Its files go into a release, so that the same server compresses and serves them. Returns the page's address. */
async function publishSingleApp(admin: Api): Promise<string> {
  const release = writeRelease('single', { resources: { id: 'single', name: 'SINGLE', title: 'Single', type: 'MD' } });
  cpSync(await build(path.join(import.meta.dirname, '../browser/single-app')), release, { recursive: true });
  await publishAs(admin, 'single', release);
  return '/apps/single/1.0.0/index.html';
}

async function timeVisit(page: Page, address: string): Promise<number> {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Network.enable');
  await devtools.send('Network.emulateNetworkConditions', FAST_4G);
  await page.addInitScript(`window.usableAt = stopwatch.whenPainted(${JSON.stringify(ROWS)}, ${PAGE_SIZE})`);
  await page.goto(address, { waitUntil: 'commit' });
  const time: number = await page.evaluate('usableAt');

  const first = page.locator(ROWS).first();
  assert.match(await first.innerText(), new RegExp(`Review ${PAGE_SIZE}`));
  await first.getByRole('checkbox').check();
  await page.getByRole('button', { name: 'Approve', exact: true, disabled: false }).first().waitFor();
  return time;
}

export default async function* (): AsyncGenerator<Figure> {
  const portal = await startPortal({ demo: true });
  try {
    await fillToDoList(portal.admin, 'lena');
    const singleApp = await publishSingleApp(portal.admin);
    const browser = await launchBrowser();
    const visit = (address: string) => () =>
      inNewPage(browser, portal, async (page) => {
        await signIn(page, portal, 'lena');
        return timeVisit(page, address);
      });
    yield compare(
      {
        measure: 'Cold visit to a usable to-do list, on fast 4G',
        beside: 'The same page as a single app, with no shell',
        unit: 'ms',
        target: { atMost: 1.25 },
      },
      visit('/work-orders/todo'),
      visit(singleApp),
    ).finally(() => browser.close());
  } finally {
    await portal.stop();
  }
}
