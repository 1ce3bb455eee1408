import { fork, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import path from 'node:path';

const MAIN = 'service/main.ts';

export const hasService = (root: string) => existsSync(path.join(root, MAIN));

/** The app's own service, run from its source. It ends with the dev server, however that ends. */
export class LocalService {
  private child: ChildProcess | undefined;
  private queued = false;

  /** Settles once the latest start has succeeded or failed. */
  running: Promise<boolean> = Promise.resolve(false);

  constructor(
    private readonly root: string,
    private readonly port: number,
  ) {}

  /** Saving several files at once restarts it once. */
  restart(adminUrl: string): void {
    if (this.queued) return;
    this.queued = true;
    this.running = this.running.then(async () => {
      await this.stop();
      this.queued = false;
      return this.start(adminUrl);
    });
  }

  async stop(): Promise<void> {
    const { child } = this;
    if (child?.kill()) await once(child, 'exit');
  }

  private start(adminUrl: string): Promise<boolean> {
    const settings = {
      HOST: '127.0.0.1',
      PORT: String(this.port),
      ORRERY_ADMIN_URL: adminUrl,
      ORRERY_SERVICE_TOKEN: 'dev',
    };
    const child = fork(MAIN, {
      cwd: this.root,
      execArgv: ['--import', 'tsx'],
      env: { LOG_LEVEL: 'warn', ...process.env, ...settings },
      stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
    });
    this.child = child;
    return new Promise((resolve) => {
      child.on('message', (message: { ready?: boolean }) => message.ready && resolve(true));
      child.once('exit', () => resolve(false));
    });
  }
}
