import { AxeBuilder } from '@axe-core/playwright';
import { ADMIN_PASSWORD, Api, nginx, startNginx, startPortal } from '@orrery/test-kit';
import { test as base, expect, type BrowserContext, type Page } from '@playwright/test';
import { addJitter } from './jitter.ts';

export { expect };

export interface TestPortal {
  url: string;
  /** Of `admin` and of the demo's people. */
  password: string;
  admin: Api;
  anonymous: Api;
}

/** A demo username, or someone made with `portal.admin.createUser()`. */
type Person = string | Api;

export interface WorkerOptions {
  behindNginx: boolean;
}

interface Fixtures {
  /** Signs `page` in without using the form, then opens `path` if one is given. */
  signIn(person: Person, path?: string): Promise<void>;
  /** A second browser, with cookies of its own, signed in as someone else. */
  openAs(person: Person, path?: string): Promise<Page>;
  /** An uncaught error or a violation of the content security policy fails the test, unless it is allowed here. */
  pageErrors: { allow(pattern: RegExp): void; watch(context: BrowserContext): Promise<void> };
}

async function signInto(page: Page, portal: TestPortal, person: Person, path?: string): Promise<void> {
  const { username, password } = typeof person === 'string' ? { username: person, password: portal.password } : person;
  const answer = await page.request.post(`${portal.url}/api/admin/sessions`, { data: { username, password } });
  expect(answer.status(), await answer.text()).toBe(201);
  if (path) await page.goto(path);
}

export async function withPortal(
  { behindNginx, demo }: WorkerOptions & { demo: boolean },
  use: (portal: TestPortal) => Promise<void>,
): Promise<void> {
  base.skip(behindNginx && nginx.missing, nginx.skipReason);
  const portal = await startPortal({ demo, env: behindNginx ? { ORRERY_TRUST_PROXY: '127.0.0.1' } : {} });
  const front = behindNginx && !nginx.missing ? await startNginx(portal.ports) : undefined;
  await use({ ...portal, url: front?.url ?? portal.url });
  await front?.stop();
  await portal.stop();
}

/** Tests in one worker share a demo portal, so each makes the people and records that it changes. */
export const test = base.extend<Fixtures, WorkerOptions & { portal: TestPortal }>({
  behindNginx: [false, { scope: 'worker', option: true }],

  portal: [
    async ({ behindNginx }, use) => {
      // A portal that is already running saves its start on each run, while a test is being written.
      const url = process.env.ORRERY_TEST_PORTAL;
      if (url && !behindNginx) {
        const password = process.env.ORRERY_ADMIN_PASSWORD ?? ADMIN_PASSWORD;
        const anonymous = new Api(url);
        return use({ url, password, anonymous, admin: await anonymous.signIn('admin', password) });
      }
      await withPortal({ behindNginx, demo: true }, use);
    },
    { scope: 'worker', timeout: 300_000 },
  ],

  baseURL: ({ portal, behindNginx }, use, info) => {
    // A skip in the worker's own fixture would hold for its first test only.
    info.skip(behindNginx && nginx.missing, nginx.skipReason);
    return use(portal.url);
  },

  context: async ({ context }, use) => {
    await addJitter(context);
    await use(context);
  },

  pageErrors: [
    async ({ context }, use) => {
      const seen: string[] = [];
      const allowed: RegExp[] = [];
      async function watch(watched: BrowserContext): Promise<void> {
        watched.on('weberror', (event) => seen.push(event.error().stack || event.error().message));
        await watched.exposeFunction('reportPolicyViolation', (text: string) => seen.push(text));
        await watched.addInitScript(`addEventListener('securitypolicyviolation', (event) =>
          reportPolicyViolation('CSP: ' + event.violatedDirective + ' blocked ' + event.blockedURI + ' in ' + event.sourceFile))`);
      }
      await watch(context);
      await use({ allow: (pattern) => void allowed.push(pattern), watch });
      const unexpected = seen.filter((text) => !allowed.some((pattern) => pattern.test(text)));
      expect(unexpected, 'uncaught errors and policy violations').toEqual([]);
    },
    { auto: true },
  ],

  signIn: ({ page, portal }, use) => use((person, path) => signInto(page, portal, person, path)),

  openAs: async ({ browser, portal, pageErrors }, use) => {
    const contexts: BrowserContext[] = [];
    await use(async (person, path) => {
      const context = await browser.newContext({ baseURL: portal.url });
      contexts.push(context);
      await addJitter(context);
      await pageErrors.watch(context);
      const page = await context.newPage();
      await signInto(page, portal, person, path);
      return page;
    });
    await Promise.all(contexts.map((context) => context.close()));
  },
});

/** Fails on any serious or critical axe-core finding in the page as it is now. */
export async function expectAccessible(page: Page): Promise<void> {
  // Contrast is measured wrongly in the middle of a fade.
  await page.waitForFunction(() =>
    document
      .getAnimations()
      .every((one) => one.playState !== 'running' || one.effect?.getComputedTiming().iterations === Infinity),
  );
  const { violations } = await new AxeBuilder({ page }).options({ resultTypes: ['violations'] }).analyze();
  const findings = violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map((node) => `${id} at ${node.target.join(' ')}: ${node.failureSummary}`));
  expect(findings, 'serious axe-core findings').toEqual([]);
}
