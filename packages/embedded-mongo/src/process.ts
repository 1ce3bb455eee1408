import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { connect } from 'node:net';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

// mongod cannot notice that its parent was killed. This process can, because its standard input closes.
const WATCHDOG = `
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => {});
  process.stdin.resume().on('close', () => { try { process.kill(Number(process.argv[1])); } catch {} });`;

export interface MongodProcess {
  /** Settles with the exit code, or the name of the signal. */
  exited: Promise<number | string>;
  /** True once it takes connections; false if it ended first. */
  listening(): Promise<boolean>;
  stop(): Promise<void>;
  signal(name: NodeJS.Signals): void;
}

export const logFileIn = (folder: string) => path.join(folder, 'mongod.log');

/** The server may be past its end of life, so it offers as little as it can: loopback, a password, no compression. */
export function spawnMongod(command: string, folder: string, port: number, more: string[] = []): MongodProcess {
  const options = [
    ['--dbpath', path.join(folder, 'db')],
    ['--logpath', logFileIn(folder), '--logappend', '--quiet'],
    ['--bind_ip', '127.0.0.1', '--port', String(port), '--auth'],
    process.platform === 'win32' ? [] : ['--nounixsocket'],
    ['--networkMessageCompressors', 'disabled'], // CVE-2025-14847
    ['--wiredTigerCacheSizeGB', '0.5'],
    ['--setParameter', 'diagnosticDataCollectionEnabled=false'],
    more,
  ];
  const server = spawn(command, options.flat(), { stdio: 'ignore' });
  const watchdog = spawn(process.execPath, ['-e', WATCHDOG, String(server.pid)], {
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  const watchdogEnded = endOf(watchdog);

  let running = true;
  const exited = endOf(server).finally(async () => {
    running = false;
    watchdog.kill('SIGKILL');
    await watchdogEnded;
  });

  return {
    exited,
    async listening() {
      while (running && !(await takesConnections(port))) await sleep(50);
      return running;
    },
    async stop() {
      server.kill();
      await exited;
    },
    signal: (name) => void server.kill(name),
  };
}

function endOf(child: ChildProcess): Promise<number | string> {
  return new Promise((resolve) => {
    child.once('exit', (code, signal) => resolve(code ?? String(signal)));
    child.once('error', (error) => resolve(error.message));
  });
}

export async function takesConnections(port: number): Promise<boolean> {
  const socket = connect(port, '127.0.0.1');
  try {
    await once(socket, 'connect');
    return true;
  } catch {
    return false;
  } finally {
    socket.destroy();
  }
}
