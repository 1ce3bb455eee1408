import { fork, type ChildProcess } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';

export interface Program {
  name: string;
  file: string;
  args?: string[];
  env: NodeJS.ProcessEnv;
  /** A server is started once it reports that it is ready. Anything else counts as started at once, and prints nothing. */
  server: boolean;
}

const STOP_WITHIN_MS = 5000;
const FIRST_PAUSE_MS = 250;
const LONGEST_PAUSE_MS = 10_000;

/** A child process that is started again whenever it ends. It ends with this process, as its IPC channel closes. */
export class Supervised {
  private child?: ChildProcess;
  private ended: Promise<string> = Promise.resolve('');
  private stopped = false;
  private restarting = false;

  constructor(
    readonly program: Program,
    private readonly warn: (message: string) => void,
  ) {}

  /** Only the first start must succeed. If it does not, this throws the cause that the program gave. */
  async start(): Promise<void> {
    await this.launch();
    void this.keepAlive();
  }

  /** Ends the process so that it starts again, on today's code. */
  restart(): void {
    this.restarting = true;
    this.child?.kill();
  }

  async stop(): Promise<void> {
    this.stopped = true;
    this.child?.kill();
    const impatience = setTimeout(() => this.child?.kill('SIGKILL'), STOP_WITHIN_MS);
    await this.ended;
    clearTimeout(impatience);
  }

  private launch(): Promise<void> {
    const { name, file, args = [], env, server } = this.program;
    const child = fork(file, args, { env, stdio: ['ignore', server ? 'inherit' : 'ignore', 'pipe', 'ipc'] });
    let started = !server;
    let complaint = '';
    child.stderr?.setEncoding('utf8').on('data', (text: string) => {
      if (started) process.stderr.write(text);
      else complaint += text;
    });

    this.child = child;
    this.ended = new Promise((resolve) => {
      child.on('error', (error) => resolve(`${name}: ${error.message}`));
      child.once('close', (code, signal) => resolve(complaint.trim() || `${name} ended with ${signal ?? code}`));
    });
    if (started) return Promise.resolve();

    return new Promise((resolve, reject) => {
      child.once('message', () => {
        started = true;
        process.stderr.write(complaint);
        complaint = '';
        resolve();
      });
      void this.ended.then((cause) => reject(new Error(cause)));
    });
  }

  private async keepAlive(): Promise<void> {
    let pause = FIRST_PAUSE_MS;
    for (;;) {
      const since = Date.now();
      const cause = await this.ended;
      if (this.restarting || Date.now() - since > LONGEST_PAUSE_MS) pause = FIRST_PAUSE_MS;
      // Ctrl-C reaches the children too, and one may end before this process has heard of it.
      await sleep(pause);
      if (this.stopped) return;
      if (!this.restarting) this.warn(`${cause}; starting it again.`);
      this.restarting = false;
      pause = Math.min(pause * 2, LONGEST_PAUSE_MS);
      // A failure to start is reported by the next round.
      this.launch().catch(() => undefined);
    }
  }
}
