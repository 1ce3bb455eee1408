import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import path from 'node:path';
import type { Plugin } from 'vite';
import { resourceFileIn, writeCodes } from '../codes.ts';
import { pathOf, sendProblem } from './answers.ts';
import { hasService, LocalService } from './local-service.ts';
import { shellFiles } from './shell-files.ts';
import { StandInAdmin } from './stand-in-admin.ts';

const ELSEWHERE = 'The app runs alone, so only its own service answers. Use "npm run dev:portal" for the rest.';
const NOT_RUNNING = 'The service is not running. The terminal says why.';

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

function urlOf({ address, family, port }: AddressInfo): string {
  return `http://${family === 'IPv6' ? `[${address}]` : address}:${port}`;
}

/** Runs the app and its service with no portal. */
export function standalone(name: string): Plugin {
  const prefix = `/api/${name}/`;
  let port = 0;
  let service: LocalService | undefined;

  return {
    name: 'orrery:standalone',
    async config() {
      port = await freePort();
      return { server: { proxy: { [prefix]: { target: `http://127.0.0.1:${port}`, ws: true } } } };
    },

    configureServer(server) {
      const { root, logger } = server.config;
      const admin = new StandInAdmin(server, name);
      const restart = () => service?.restart(urlOf(server.httpServer?.address() as AddressInfo));
      if (hasService(root)) {
        writeCodes(root);
        service = new LocalService(root, port);
      }

      server.httpServer?.once('listening', restart);
      server.httpServer?.prependListener('upgrade', ({ headers }) => (headers.authorization = `Bearer ${admin.token}`));
      server.watcher.on('change', (file) => {
        try {
          if (file.startsWith(path.join(root, 'service', path.sep))) restart();
          if (file !== resourceFileIn(root)) return;
          if (service) writeCodes(root);
          admin.reread();
        } catch (error) {
          logger.error((error as Error).message);
        }
      });

      server.middlewares.use(shellFiles(root));
      server.middlewares.use((request, response, next) => {
        const route = async () => {
          if (await admin.answer(request, response)) return;
          if (!pathOf(request).startsWith('/api/')) return next();
          if (!pathOf(request).startsWith(prefix)) {
            return sendProblem(response, { status: 404, code: 'not-found', detail: ELSEWHERE });
          }
          if (!(await service?.running))
            return sendProblem(response, { status: 503, code: 'unavailable', detail: NOT_RUNNING });
          request.headers.authorization = `Bearer ${admin.token}`;
          next();
        };
        route().catch(next);
      });
    },

    closeBundle: () => service?.stop(),
  };
}
