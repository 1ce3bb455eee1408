import { ServerResponse, type IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';
import { pipeline } from 'node:stream';
import type { FastifyInstance } from 'fastify';

const handshakes = new WeakSet<IncomingMessage>();

export function opensWebSocket(request: IncomingMessage): boolean {
  return handshakes.has(request);
}

/** Sends WebSocket handshakes through the same routes as other requests, so that the service accepts or refuses each. */
export function routeUpgrades(app: FastifyInstance): void {
  const open = new Set<Socket>();

  app.server.on('upgrade', (request: IncomingMessage, socket: Socket, head: Buffer) => {
    socket.on('error', () => socket.destroy());
    socket.unshift(head);
    if (request.method !== 'GET' || request.headers.upgrade?.toLowerCase() !== 'websocket') {
      // Java's client and curl offer HTTP/2 this way. Declining means reading the request again as a plain one.
      socket.unshift(headWithoutUpgrade(request));
      app.server.emit('connection', socket);
      return;
    }

    handshakes.add(request);
    open.add(socket);
    socket.once('close', () => open.delete(socket));
    const response = new ServerResponse(request);
    response.shouldKeepAlive = false;
    response.assignSocket(socket);
    response.once('finish', () => socket.destroySoon());
    app.routing(request, response);
  });

  // Browsers reconnect, to another instance if there is one.
  app.addHook('preClose', async () => open.forEach((socket) => socket.destroy()));
}

/** Passes on the service's acceptance, and from then on only bytes. */
export function tunnel(caller: Socket, acceptance: IncomingMessage, service: Socket, head: Buffer): void {
  caller.write(`HTTP/1.1 101 Switching Protocols\r\n${headerLines(acceptance)}\r\n`, 'latin1');
  caller.write(head);
  service.setTimeout(0);
  const closeBoth = () => [caller, service].forEach((socket) => socket.destroySoon());
  pipeline(caller, service, closeBoth);
  pipeline(service, caller, closeBoth);
}

function headWithoutUpgrade(request: IncomingMessage): Buffer {
  const start = `${request.method} ${request.url} HTTP/${request.httpVersion}`;
  return Buffer.from(`${start}\r\n${headerLines(request, 'upgrade')}\r\n`, 'latin1');
}

function headerLines({ headersDistinct }: IncomingMessage, except?: string): string {
  return Object.entries(headersDistinct)
    .filter(([name]) => name !== except)
    .flatMap(([name, values = []]) => values.map((value) => `${name}: ${value}\r\n`))
    .join('');
}
