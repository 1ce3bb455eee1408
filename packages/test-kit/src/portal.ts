import { Api } from './api.ts';
import { scratchFolder } from './checkout.ts';
import { whenReady, type Watched } from './child.ts';
import { spawnOrrery } from './command.ts';
import { ADMIN_PASSWORD, type Environment, type ServiceName } from './service.ts';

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
  /** Where each service listens. */
  ports: Record<ServiceName, number>;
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
  const { ports } = await whenReady<Pick<Portal, 'ports'>>('orrery start', child);
  const port = ports.gateway;

  const url = `http://127.0.0.1:${port}`;
  const password = env?.ORRERY_ADMIN_PASSWORD ?? ADMIN_PASSWORD;
  const anonymous = new Api(url);
  const admin = await anonymous.signIn('admin', password);
  return {
    ...child,
    url,
    port,
    ports,
    data,
    password,
    admin,
    anonymous,
    stop: async () => void (await child.signal('SIGTERM')),
  };
}
