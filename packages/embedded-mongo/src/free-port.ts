import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';

/** Returns `port` if it can be listened on, or with 0 any port that can. Otherwise throws the system's error. */
export async function freePort(port = 0, host = '127.0.0.1'): Promise<number> {
  const server = createServer((socket) => socket.destroy()).listen(port, host);
  await once(server, 'listening');
  const address = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return address.port;
}
