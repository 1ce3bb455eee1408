import { randomInt } from 'node:crypto';
import { isIPv6 } from 'node:net';
import { freePort } from '@orrery/embedded-mongo';

/** Returns the port, or any free one for 0. The error says what to change. */
export async function checkPort(port: number, host: string, flag: string): Promise<number> {
  try {
    return await freePort(port, host);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const advice =
      code === 'EADDRINUSE'
        ? `Port ${port} is already in use. Choose another with ${flag}.`
        : code === 'EACCES'
          ? `This user may not listen on port ${port}. Choose another with ${flag}.`
          : `Cannot listen on ${host} (${code}). Give --host an address of this machine.`;
    throw new Error(advice, { cause: error });
  }
}

/** A free port below those that the system hands out, so that it stays free while its service is down. */
export async function lastingPort(host = '127.0.0.1'): Promise<number> {
  for (let tries = 0; tries < 50; tries++) {
    const port = await freePort(randomInt(20_000, 32_000), host).catch(() => undefined);
    if (port) return port;
  }
  return freePort(0, host);
}

/** Where a browser on this machine finds a server that listens on `host`. */
export function localUrl(host: string, port: number): string {
  if (host === '0.0.0.0' || host === '::') return `http://127.0.0.1:${port}`;
  return `http://${isIPv6(host) ? `[${host}]` : host}:${port}`;
}
