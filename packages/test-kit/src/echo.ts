import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders } from 'node:http';
import type { AddressInfo } from 'node:net';
import { WebSocket, WebSocketServer } from 'ws';

export interface Echoed {
  name: string;
  method: string;
  url: string;
  headers: IncomingHttpHeaders;
  bytes: number;
}

/**
 * Stands behind a proxy and answers with what reached it. `?status=` and `?header=name:value` shape the answer. A
 * WebSocket first gets the same description, and then its own messages back.
 */
export async function startEcho(name: string) {
  const seen: Echoed[] = [];
  const server = createServer((request, response) => {
    const { method = '', url = '', headers } = request;
    const echoed = { name, method, url, headers, bytes: 0 };
    seen.push(echoed);
    request.on('data', (chunk: Buffer) => (echoed.bytes += chunk.length));
    request.on('end', () => {
      const query = new URLSearchParams(url.split('?')[1]);
      for (const [header = '', value = ''] of query.getAll('header').map((pair) => pair.split(':'))) {
        response.appendHeader(header, value);
      }
      response.statusCode = Number(query.get('status') ?? 200);
      response.setHeader('content-type', 'application/json').end(JSON.stringify(echoed));
    });
  });
  const sockets = new WebSocketServer({ server }).on('connection', (socket, { url = '', headers }) => {
    seen.push({ name, method: 'GET', url, headers, bytes: 0 });
    socket.send(JSON.stringify(seen.at(-1)));
    socket.on('message', (message) => socket.send(String(message)));
  });

  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  function stop(): void {
    sockets.clients.forEach((socket) => socket.terminate());
    server.close().closeAllConnections();
  }
  return { port, url: `http://127.0.0.1:${port}`, seen, stop };
}

/** Tries a WebSocket handshake. The status is 101 if it opened, and then `messages` fills as they come. */
export function openSocket(url: string, headers: Record<string, string> = {}) {
  const socket = new WebSocket(url.replace(/^http/, 'ws'), { headers });
  const messages: string[] = [];
  socket.on('message', (message) => messages.push(String(message)));
  return new Promise<{ status?: number; socket: WebSocket; messages: string[] }>((resolve, reject) => {
    socket.once('open', () => resolve({ status: 101, socket, messages }));
    socket.once('unexpected-response', (request, { statusCode }) => {
      resolve({ status: statusCode, socket, messages });
      request.destroy();
    });
    socket.on('error', reject);
  });
}
