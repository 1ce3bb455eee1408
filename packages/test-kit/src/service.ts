import { fork } from 'node:child_process';
import { ensureBuilt } from './checkout.ts';
import { cleanEnvironment, watch, whenReady, type Outcome, type Watched } from './child.ts';
import { freshDatabase, mongoUri } from './database.ts';

export type ServiceName = 'admin' | 'work-orders' | 'hmi' | 'gateway';
export type Environment = Record<string, string | undefined>;

export const ADMIN_PASSWORD = 'orbit-and-gears-42';

/** The credentials that ADMIN accepts from the other services. */
export const SERVICE_TOKENS = {
  gateway: 'test-token-of-the-gateway-0123456789',
  'work-orders': 'test-token-of-work-orders-0123456789',
  hmi: 'test-token-of-the-hmi-service-0123456789',
};

export interface Service {
  /** Stays the same across restarts. */
  url: string;
  port: number;
  env: Environment;
  /** What the latest process has logged. */
  output(): string;
  /** SIGTERM: it drains. */
  stop(): Promise<Outcome>;
  /** SIGKILL. */
  kill(): Promise<Outcome>;
  /** SIGSTOP: it keeps its connections and answers nothing, until the returned function is called. */
  freeze(): () => void;
  /** Stops it if it still runs, then starts it on the same port and database, with any changes of setting. */
  restart(changes?: Environment): Promise<void>;
}

/** Runs a built service as a real process. If it refuses to start, this throws what it printed. */
export async function startService(name: ServiceName, settings: Environment = {}): Promise<Service> {
  const bundle = await ensureBuilt(`services/${name}`);
  const env: Environment = {
    PORT: '0',
    HOST: '127.0.0.1',
    MONGODB_URI: settings.MONGODB_URI ?? mongoUri(),
    ORRERY_DATABASE: freshDatabase(),
    ...settings,
  };

  let child: Watched;
  async function start(): Promise<number> {
    child = watch(fork(bundle, { env: { ...cleanEnvironment(), ...env }, execArgv: [], silent: true }));
    return (await whenReady<{ port: number }>(name, child)).port;
  }

  const port = await start();
  return {
    url: `http://127.0.0.1:${port}`,
    port,
    env,
    output: () => child.output(),
    stop: () => child.signal('SIGTERM'),
    kill: () => child.signal('SIGKILL'),
    freeze() {
      const frozen = child.process;
      frozen.kill('SIGSTOP');
      return () => void frozen.kill('SIGCONT');
    },
    async restart(changes) {
      await child.signal('SIGTERM');
      Object.assign(env, changes, { PORT: String(port) });
      await start();
    },
  };
}
