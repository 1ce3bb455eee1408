import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { nginx, scratchFolder, startBackend, startNginx, until, writeRelease } from '@orrery/test-kit';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';

const HTML = '<!doctype html><head></head>';
const FRAME = '<link rel="modulepreload" href="/assets/frame.js">';

let backend, gateway, proxy, clerk, outsider;

function stockRelease() {
  const page = { id: 'item', name: 'item', title: 'Item', type: 'MN', uri: 'item/:id', componentPath: 'views/item' };
  const resources = { id: 'stock', name: 'STOCK', title: 'Stock', type: 'MD', children: [page] };
  const folder = writeRelease('stock', { resources, files: ['entry.js'], views: { 'views/item': ['item.css'] } });
  writeFileSync(path.join(folder, 'item.css'), '');
  return folder;
}

beforeAll(async () => {
  const shell = scratchFolder();
  writeFileSync(path.join(shell, 'index.html'), HTML);
  const later = { frame: ['/assets/frame.js'], qiankun: ['/assets/"<$&>.js'] };
  writeFileSync(path.join(shell, 'later-files.json'), JSON.stringify(later));
  backend = await startBackend({ ORRERY_BUNDLED_APPS: [writeRelease('admin'), stockRelease()].join() });
  gateway = await backend.start('gateway', { ORRERY_SHELL_DIR: shell });
  const { port } = backend.adminService;
  if (!nginx.missing) proxy = await startNginx({ gateway: gateway.port, admin: port, 'work-orders': port, hmi: port });
  clerk = await (await backend.admin.createUser({ grants: ['STOCK:*'] })).cookie();
  outsider = await (await backend.admin.createUser()).cookie();
});

afterAll(() => Promise.all([proxy?.stop(), backend?.stop()]));

describe.each(['the gateway', 'nginx'])('through %s', (door) => {
  beforeEach(({ skip }) => skip(door === 'nginx' && nginx.missing, nginx.skipReason));

  async function open(address, cookie) {
    const answer = await fetch((door === 'nginx' ? proxy : gateway).url + address, { headers: { cookie } });
    const hints = /<head>(.*)<\/head>/.exec(await answer.text())[1];
    return { hints, caching: answer.headers.get('cache-control') };
  }

  /** A busy machine can outlast the gateway's patience. */
  const openOwn = (address, cookie) =>
    until('a page with hints', async () => {
      const page = await open(address, cookie);
      return page.hints ? page : undefined;
    });

  test("a signed-in visitor's HTML names their page's files, and is not stored", async () => {
    const { live } = await backend.admin.get('/api/admin/apps/stock');
    expect(await openOwn('/stock/item/42?tab=2', clerk)).toEqual({
      hints:
        FRAME +
        '<link rel="modulepreload" href="/assets/&#34;&#60;$&#38;&#62;.js">' +
        `<link rel="modulepreload" href="/apps/stock/${live}/entry.js">` +
        `<link rel="preload" as="style" href="/apps/stock/${live}/item.css">`,
      caching: 'no-store',
    });
  });

  test('it names no file of an app that they may not open', async () => {
    expect((await openOwn('/stock/item/42', outsider)).hints).toBe(FRAME);
  });

  test('a sign-in that is over, or an ADMIN that hangs, gives the plain HTML', async () => {
    const plain = { hints: '', caching: 'no-cache' };
    expect(await open('/stock/item/42', clerk.replace(/=.*/, '=over'))).toEqual(plain);
    const thaw = backend.adminService.freeze();
    expect(await open('/stock/item/42', clerk).finally(thaw)).toEqual(plain);
  });
});
