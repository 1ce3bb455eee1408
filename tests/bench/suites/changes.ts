// How soon an administrator's change has its effect, from the moment that it is sent, beside the promised 2 s.
import { startPortal, until, type Api } from '@orrery/test-kit';
import type { Page } from '@playwright/test';
import { buildGarden, publishAs } from '../browser/releases.ts';
import { inNewPage, launchBrowser } from '../browser/visitor.ts';
import { inTurns, timed, type Figure } from '../figures.ts';

const PROMISED_MS = 2000;
const GARDEN = '/api/admin/apps/garden';
const GUARDED = ['/api/admin/me', '/api/work-orders/notifications', '/api/hmi/stations'];

/** Waits frame by frame, since Playwright's own waits look only now and then. */
const untilText = (page: Page, text: string, shown: boolean) =>
  page.waitForFunction((wanted) => document.body.innerText.includes(wanted.text) === wanted.shown, { text, shown });

async function timeChange(page: Page, change: () => Promise<unknown>, text: string, shown: boolean): Promise<number> {
  await page.goto('/garden/notes', { waitUntil: 'networkidle' });
  await untilText(page, 'Garden at', true);
  await untilText(page, text, !shown);
  return timed(() => change().then(() => untilText(page, text, shown)));
}

/** Each service has just been used, so it holds the freshest answer about this user that it can. */
async function timeShutOut(admin: Api): Promise<number> {
  const leaver = await admin.createUser({ roles: ['employee'], grants: ['HMI:equipment'] });
  await Promise.all(GUARDED.map((address) => leaver.get(address)));
  const refusal = (address: string) => until('a 401', async () => (await leaver.send('GET', address)).status === 401);
  return timed(async () => {
    await admin.patch(`/api/admin/users/${leaver.username}`, { status: 'disabled' });
    await Promise.all(GUARDED.map(refusal));
  });
}

async function measure(page: Page, admin: Api) {
  const role = await admin.createRole(['GARDEN:*']);
  const { username, password } = await admin.createUser({ roles: [role] });
  await page.request.post('/api/admin/sessions', { data: { username, password }, failOnStatusCode: true });
  const grant = (...grants: string[]) => admin.put(`/api/admin/roles/${role}/grants`, { grants });
  const promote = (version: string) => admin.post(`${GARDEN}/promote`, { version });
  const offer = (change: () => Promise<unknown>) => timeChange(page, change, 'A new version of', true);

  return inTurns({
    'A revoked button leaves an open page': () =>
      timeChange(page, () => grant('GARDEN:notes'), 'Sow', false).finally(() => grant('GARDEN:*')),
    'A promoted release is offered there': () => offer(() => promote('1.0.0')).finally(() => promote('2.0.0')),
    'A rollback is offered there': async () => {
      await promote('1.0.0');
      return offer(() => admin.post(`${GARDEN}/rollback`, {}));
    },
    'A disabled user is refused by every service': () => timeShutOut(admin),
  });
}

export default async function* (): AsyncGenerator<Figure> {
  const portal = await startPortal();
  try {
    const garden = await buildGarden();
    for (const version of ['1.0.0', '2.0.0']) await publishAs(portal.admin, 'garden', garden, version);
    const browser = await launchBrowser();
    const rounds = await inNewPage(browser, portal, (page) => measure(page, portal.admin)).finally(() =>
      browser.close(),
    );
    for (const name of Object.keys(rounds[0])) {
      const times = rounds.map((round) => [round[name], PROMISED_MS]);
      yield { measure: name, beside: '2 s', unit: 'ms', target: { atMost: 1 }, rounds: times };
    }
  } finally {
    await portal.stop();
  }
}
