// Going to an open tab from another app's, beside going to the same tab from one of its own app.
import { startPortal } from '@orrery/test-kit';
import type { Page } from '@playwright/test';
import { inNewPage, launchBrowser, rowsOf, signIn, timeClick } from '../browser/visitor.ts';
import { compare, median, type Figure } from '../figures.ts';

const SWITCHES = 7;
/** For the list that a tab reloads when it comes to the front. */
const REST_MS = 120;

const PAGES = {
  'All orders': '/work-orders/all',
  Processes: '/work-orders/design/process',
  Users: '/admin/system/principal',
  Roles: '/admin/system/role',
};
type Title = keyof typeof PAGES;
type Trip = [from: Title, to: Title];

// Both end on the same React page and the same Vue page, and both leave the same two.
const ACROSS: Trip[] = [
  ['Roles', 'All orders'],
  ['Processes', 'Users'],
];
const INSIDE: Trip[] = [
  ['Processes', 'All orders'],
  ['Roles', 'Users'],
];

async function switchTo(page: Page, title: Title): Promise<number> {
  const time = await timeClick(page, `nav.tabs a[href^="${PAGES[title]}"]`, rowsOf(title));
  await page.waitForTimeout(REST_MS);
  return time;
}

/** The mean of the trips' medians. */
async function timeTrips(page: Page, trips: Trip[]): Promise<number> {
  let sum = 0;
  for (const [from, to] of trips) {
    const times = [];
    while (times.length < SWITCHES) {
      await switchTo(page, from);
      times.push(await switchTo(page, to));
    }
    sum += median(times);
  }
  return sum / trips.length;
}

async function measure(page: Page): Promise<Figure> {
  // A reload keeps the tabs, and each loads when it is next shown.
  for (const [title, address] of Object.entries(PAGES)) {
    await page.goto(address);
    await page.locator(rowsOf(title)).first().waitFor();
  }
  for (const title of ['All orders', 'Processes', 'Users'] as const) await switchTo(page, title);

  return compare(
    {
      measure: 'Switching to an app that is already open',
      beside: 'Switching pages inside one app',
      unit: 'ms',
      target: { atMost: 1.5 },
    },
    () => timeTrips(page, ACROSS),
    () => timeTrips(page, INSIDE),
  );
}

export default async function* (): AsyncGenerator<Figure> {
  const portal = await startPortal({ demo: true });
  try {
    const browser = await launchBrowser();
    yield inNewPage(browser, portal, async (page) => {
      await signIn(page, portal, 'admin');
      return measure(page);
    }).finally(() => browser.close());
  } finally {
    await portal.stop();
  }
}
