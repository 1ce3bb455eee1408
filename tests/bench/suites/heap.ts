// What a browser still holds after each app has been opened and closed many times. It is slow, so it runs one round.
import { startPortal } from '@orrery/test-kit';
import type { Page } from '@playwright/test';
import { inNewPage, launchBrowser, rowsOf, signIn, timeClick } from '../browser/visitor.ts';
import type { Figure } from '../figures.ts';

const [FEW, MANY] = [20, 200];

/** One list of each app. */
const PAGES = { Users: '/admin/system/principal', 'All orders': '/work-orders/all', Stations: '/hmi/equipment' };

async function openAndCloseEveryApp(page: Page): Promise<void> {
  for (const [title, address] of Object.entries(PAGES)) {
    await timeClick(page, `main a[href="${address}"]`, rowsOf(title));
    await timeClick(page, 'nav.tabs li.active button', '#home-apps');
  }
}

/** Megabytes of JavaScript's heap and the DOM's, after collecting garbage. */
async function heapOf(page: Page): Promise<number> {
  await page.locator('[data-app]').waitFor({ state: 'detached' });
  const devtools = await page.context().newCDPSession(page);
  // Some objects go only once the finalisers of others have run.
  for (let pass = 0; pass < 3; pass += 1) await devtools.send('HeapProfiler.collectGarbage');
  const { usedSize, embedderHeapUsedSize } = await devtools.send('Runtime.getHeapUsage');
  await devtools.detach();
  return (usedSize + embedderHeapUsedSize) / 1e6;
}

async function measure(page: Page): Promise<[number, number]> {
  await page.goto('/');
  await page.locator('#home-apps').waitFor();
  let times = 0;
  const heapAfter = async (wanted: number) => {
    for (; times < wanted; times += 1) await openAndCloseEveryApp(page);
    return heapOf(page);
  };
  const early = await heapAfter(FEW);
  return [await heapAfter(MANY), early];
}

export default async function* (): AsyncGenerator<Figure> {
  const portal = await startPortal({ demo: true });
  try {
    const browser = await launchBrowser();
    const round = await inNewPage(browser, portal, async (page) => {
      await signIn(page, portal, 'admin');
      return measure(page);
    }).finally(() => browser.close());
    yield {
      measure: `Browser heap after opening and closing every app ${MANY} times (one round)`,
      beside: `After ${FEW} times`,
      unit: 'MB',
      target: { atMost: 1.2 },
      rounds: [round],
    };
  } finally {
    await portal.stop();
  }
}
