import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import path from 'node:path';
import mime from 'mime';
import type { Connect } from 'vite';
import { pathOf, send, wantsPage } from './answers.ts';
import { ROLE_SWITCH } from './role-switch.ts';

/** Serves the built shell that the app has installed, with the switch between roles added to its page. */
export function shellFiles(root: string): Connect.NextHandleFunction {
  const manifest = createRequire(path.join(root, 'package.json')).resolve('@orrery/shell/package.json');
  const read = (file: string) => readFile(path.join(path.dirname(manifest), 'dist', file));

  return (request, response, next) => {
    const asset = /^\/assets\/\w[\w.-]*$/.exec(pathOf(request))?.[0];
    if (asset) {
      const type = mime.getType(asset) ?? 'application/octet-stream';
      read(asset).then(
        (content) => send(response, type, content),
        () => next(),
      );
    } else if (wantsPage(request) && !pathOf(request).startsWith('/api/')) {
      const withSwitch = (html: Buffer) => html.toString().replace('</body>', `${ROLE_SWITCH}</body>`);
      read('index.html').then((html) => send(response, 'text/html', withSwitch(html)), next);
    } else {
      next();
    }
  };
}
