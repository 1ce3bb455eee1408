// From pressing Sign in to the menu, for someone who may open each of 50 apps, beside the three that ship.
import path from 'node:path';
import { repositoryRoot, startPortal, type Api, type Portal } from '@orrery/test-kit';
import type { Browser } from '@playwright/test';
import { buildGarden, publishAs } from '../browser/releases.ts';
import { inNewPage, launchBrowser, timeClick } from '../browser/visitor.ts';
import { compare, median, range, type Figure } from '../figures.ts';

const [FEW, MANY] = [3, 50];
const SIGN_INS = 3;
const MENU_ENTRIES = 'nav[aria-label=Menu] li a';

/** Copies of HMI and of Garden. */
async function addApps(admin: Api, count: number): Promise<void> {
  const releases = [path.join(repositoryRoot, 'subapps/hmi/dist'), await buildGarden()];
  for (const at of range(count)) await publishAs(admin, `team${at}`, releases[at % releases.length]!);
}

async function timeSignIn(browser: Browser, portal: Portal, apps: number): Promise<number> {
  const times = [];
  while (times.length < SIGN_INS) {
    times.push(
      await inNewPage(browser, portal, async (page) => {
        await page.goto('/login', { waitUntil: 'networkidle' });
        await page.getByLabel('Username').fill('admin');
        await page.getByLabel('Password', { exact: true }).fill(portal.password);
        return timeClick(page, 'button[type=submit]', MENU_ENTRIES, apps);
      }),
    );
  }
  return median(times);
}

export default async function* (): AsyncGenerator<Figure> {
  const portals: Portal[] = [];
  try {
    while (portals.length < 2) portals.push(await startPortal());
    const [small, large] = portals as [Portal, Portal];
    await addApps(large.admin, MANY - FEW);
    const browser = await launchBrowser();
    yield compare(
      {
        measure: `Sign-in to menu with ${MANY} apps registered`,
        beside: `With ${FEW}`,
        unit: 'ms',
        target: { atMost: 1.2 },
      },
      () => timeSignIn(browser, large, MANY),
      () => timeSignIn(browser, small, FEW),
    ).finally(() => browser.close());
  } finally {
    await Promise.all(portals.map((portal) => portal.stop()));
  }
}
