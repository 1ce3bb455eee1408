import { spawn } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { freePort } from '@orrery/embedded-mongo';
import { scratchFolder } from './checkout.ts';
import { watch } from './child.ts';
import { orrery } from './command.ts';
import { findProgram } from './programs.ts';
import type { ServiceName } from './service.ts';
import { until } from './until.ts';

const program = findProgram('nginx');

export const nginx = { program, missing: !program, skipReason: 'needs nginx' };

export interface Nginx {
  url: string;
  port: number;
  log(name: 'access' | 'error'): string;
  stop(): Promise<void>;
}

/** Runs real nginx on loopback with the config that `orrery nginx` prints for these ports. */
export async function startNginx(ports: Record<ServiceName, number | number[]>, flags: string[] = []): Promise<Nginx> {
  if (!program) throw new Error(nginx.skipReason);
  const folder = scratchFolder();
  const port = await freePort();
  const upstreams = Object.entries(ports).flatMap(([name, instances]) => [
    `--${name}`,
    [instances]
      .flat()
      .map((instance) => `127.0.0.1:${instance}`)
      .join(','),
  ]);
  const own = ['--host', '127.0.0.1', '--port', String(port), '--run-dir', folder];
  const printed = await orrery(['nginx', ...own, ...upstreams, ...flags]);
  if (printed.code !== 0) throw new Error(printed.stderr);

  const config = path.join(folder, 'nginx.conf');
  writeFileSync(config, printed.stdout);
  const child = watch(spawn(program, ['-c', config, '-g', 'daemon off;']));
  process.once('exit', () => child.process.kill());
  await until('nginx', () => child.process.exitCode !== null || existsSync(path.join(folder, 'nginx.pid')));
  if (child.process.exitCode !== null) throw new Error(`nginx did not start:\n${(await child.ended).stderr}`);

  return {
    url: `${flags.includes('--tls-cert') ? 'https' : 'http'}://127.0.0.1:${port}`,
    port,
    log: (name) => readFileSync(path.join(folder, `${name}.log`), 'utf8'),
    stop: async () => void (await child.signal('SIGTERM')),
  };
}
