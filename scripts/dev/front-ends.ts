import { createServer, type Server } from 'node:http';
import { BUNDLED_APPS } from '@orrery/routes';
import { createServer as createVite, type InlineConfig, type Plugin } from 'vite';

export const viteBase = (app: string) => `/@dev/${app}/`;

/** Each app has its own copy of Vue, and each copy would claim the one global through which hot updates arrive. */
function ownHotRuntime(app: string): Plugin {
  const name = '__VUE_HMR_RUNTIME__';
  return {
    name: 'orrery:own-hot-runtime',
    enforce: 'post',
    transform: {
      filter: { code: name },
      handler: (code) => ({ code: code.replaceAll(name, `${name}${app.replaceAll('-', '_')}`), map: null }),
    },
  };
}

/** One address for a Vite server each for the shell and the apps, with the gateway behind them. */
export async function frontEnds(gatewayUrl: string): Promise<Server> {
  const server = createServer();
  const vite = (config: InlineConfig, proxy = {}) =>
    createVite({
      ...config,
      configLoader: 'native',
      logLevel: 'warn',
      clearScreen: false,
      server: { middlewareMode: { server }, hmr: { server }, proxy },
    });

  const shell = await vite({ root: 'shell' }, { '^/(api|apps|healthz)(/|$)': { target: gatewayUrl, ws: true } });
  const apps = await Promise.all(
    BUNDLED_APPS.map((app) =>
      vite({ root: `subapps/${app}`, base: viteBase(app), appType: 'custom', plugins: [ownHotRuntime(app)] }),
    ),
  );

  return server.on('request', (request, response) => {
    const owner = apps.find(({ config }) => request.url?.startsWith(config.base)) ?? shell;
    owner.middlewares(request, response);
  });
}
