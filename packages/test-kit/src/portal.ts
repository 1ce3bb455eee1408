import { Api } from './api.ts';
import { scratchFolder } from './checkout.ts';
import { readyPort, type Watched } from './child.ts';
import { spawnOrrery } from './command.ts';
import { ADMIN_PASSWORD, type Environment } from './service.ts';

export interface PortalOptions {
  demo?: boolean;
  /** By default a new, empty folder. */
  data?: string;
  port?: number;
  env?: Environment;
}

export interface Portal extends Watched {
  url: string;
  port: number;
  data: string;
  /** Of `admin` and of the demo's people. */
  password: string;
  admin: Api;
  anonymous: Api;
  stop(): Promise<void>;
}

/** Runs `orrery start`. The shell, the apps and the services must have been built. */
export async function startPortal(options: PortalOptions = {}): Promise<Portal> {
  const { demo = false, data = scratchFolder(), env } = options;
  const args = ['start', '--port', String(options.port ?? 0), '--data', data, ...(demo ? ['--demo'] : [])];
  const child = await spawnOrrery(args, { env: { ORRERY_ADMIN_PASSWORD: ADMIN_PASSWORD, ...env } });
  const port = await readyPort('orrery start', child);

  const url = `http://127.0.0.1:${port}`;
  const password = env?.ORRERY_ADMIN_PASSWORD ?? ADMIN_PASSWORD;
  const anonymous = new Api(url);
  const admin = await anonymous.signIn('admin', password);
  return {
    ...child,
    url,
    port,
    data,
    password,
    admin,
    anonymous,
    stop: async () => void (await child.signal('SIGTERM')),
  };
}
