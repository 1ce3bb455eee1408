import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

interface Reply {
  status?: number;
  headers?: Record<string, string>;
  body?: unknown;
  silent?: boolean;
}

/** An HTTP server on loopback for one test. It keeps what it gets, and answers as `reply` says at that moment. */
export async function startReceiver(reply: Reply = {}) {
  const requests: { url: string; headers: IncomingHttpHeaders; body: string }[] = [];
  const server = createServer((request, response) => {
    void text(request).then((body) => {
      requests.push({ url: request.url ?? '', headers: request.headers, body });
      if (!reply.silent) response.writeHead(reply.status ?? 200, reply.headers).end(JSON.stringify(reply.body));
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const { port } = server.address() as AddressInfo;
  return { url: `http://127.0.0.1:${port}/in`, port, requests, reply };
}
