import path from 'node:path';
import type { Portal } from '@orrery/test-kit';
import { chromium, type Browser, type Page } from '@playwright/test';
import { findChromium } from '../../../scripts/testing/chromium.ts';

export const launchBrowser = () => chromium.launch({ executablePath: findChromium(), args: ['--disable-gpu'] });

/** Uses a page in a new profile, with an empty cache and `stopwatch` in it. An uncaught error in the page throws here. */
export async function inNewPage<Value>(
  browser: Browser,
  portal: Pick<Portal, 'url'>,
  use: (page: Page) => Promise<Value>,
): Promise<Value> {
  const viewport = { width: 1360, height: 860 };
  const context = await browser.newContext({ baseURL: portal.url, locale: 'en-GB', viewport });
  try {
    const errors: Error[] = [];
    context.on('weberror', (event) => errors.push(event.error()));
    await context.addInitScript({ path: path.join(import.meta.dirname, 'stopwatch.js') });
    const value = await use(await context.newPage());
    if (errors.length > 0) throw errors[0];
    return value;
  } finally {
    await context.close();
  }
}

/** Sets the cookie, and loads nothing. */
export async function signIn(page: Page, { password }: Pick<Portal, 'password'>, username: string): Promise<void> {
  await page.request.post('/api/admin/sessions', { data: { username, password }, failOnStatusCode: true });
}

/** Milliseconds from a click on `target` until `count` elements that match `result` are painted. */
export function timeClick(page: Page, target: string, result: string, count = 1): Promise<number> {
  return page.evaluate(`stopwatch.timeClick(...${JSON.stringify([target, result, count])})`);
}

/** The rows of a loaded list. Skeleton rows and spacers are hidden from readers, and do not count. */
export const rowsOf = (title: string) =>
  `table[aria-label="${title}"][aria-busy=false] tbody:not([aria-hidden]) tr:not([aria-hidden])`;
