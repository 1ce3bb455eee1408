import { readFile } from 'node:fs/promises';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { scratchFolder, startPortal } from '@orrery/test-kit';
import type { Page } from '@playwright/test';
import { test as base, expect } from '../fixtures.ts';

const TYPES: Record<string, string> = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

/** Somebody else's web server, which serves whatever a test puts in its folder. */
async function startOtherSite() {
  const folder = scratchFolder();
  const server = createServer(({ url = '' }, response) => {
    const file = path.join(folder, new URL(url, 'http://site').pathname.replace(/\/$/, '/index.html'));
    response.setHeader('access-control-allow-origin', '*');
    readFile(file).then(
      (content) => response.setHeader('content-type', TYPES[path.extname(file)] ?? 'text/plain').end(content),
      () => response.writeHead(404).end(),
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  return { folder, url: `http://127.0.0.1:${port}`, stop: () => server.close().closeAllConnections() };
}

type OtherSite = Awaited<ReturnType<typeof startOtherSite>>;

/** A portal of these tests' own, whose operator allows development and apps from one other site. */
export const test = base.extend<object, { otherSite: OtherSite }>({
  otherSite: [
    async ({}, use) => {
      const site = await startOtherSite();
      await use(site);
      site.stop();
    },
    { scope: 'worker' },
  ],
  portal: [
    async ({ otherSite: { url } }, use) => {
      const env = { ORRERY_ALLOW_DEVELOPMENT: 'true', ORRERY_QIANKUN_ORIGINS: url, ORRERY_FRAME_ORIGINS: url };
      const portal = await startPortal({ env });
      await use(portal);
      await portal.stop();
    },
    { scope: 'worker', timeout: 300_000 },
  ],
});

export const heading = (page: Page) => page.getByRole('heading', { level: 1 });

export { expect };
