import type { IncomingMessage } from 'node:http';
import websocket, { type WebSocket } from '@fastify/websocket';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { authorise } from './guard.ts';
import type { Identify } from './identity.ts';
import { Problem, say } from './problem.ts';

const RECHECK_MS = 500;
const PING_MS = 25_000;

async function requireUpgrade(request: FastifyRequest): Promise<void> {
  if (request.ws) return;
  throw new Problem(400, 'malformed', say('Open this address as a WebSocket.', '请以 WebSocket 方式连接该地址。'));
}

/**
 * Enables `websocket: true` routes. An open socket is authorised again and again, which keeps `request.identity`
 * current, and closes with 4401, 4403 or 4503 as soon as a request would be refused.
 */
export async function guardSockets(app: FastifyInstance, identify: Identify): Promise<void> {
  await app.register(websocket, { options: { maxPayload: 64 * 1024 } });
  const upgrading = new WeakMap<IncomingMessage, FastifyRequest>();
  const open = new Map<WebSocket, { request: FastifyRequest; checking: boolean; answered: boolean }>();

  app.addHook('onRequest', (request, _reply, done) => {
    if (request.headers.upgrade !== undefined) upgrading.set(request.raw, request);
    done();
  });

  app.addHook('onRoute', (route) => {
    if (route.websocket) route.preHandler = [route.preHandler ?? [], requireUpgrade].flat();
  });

  app.websocketServer.on('connection', (socket, raw) => {
    const request = upgrading.get(raw);
    if (!request) return;
    const state = { request, checking: false, answered: true };
    open.set(socket, state);
    socket.on('pong', () => (state.answered = true));
    socket.on('close', () => open.delete(socket));
  });

  const recheck = setInterval(() => {
    for (const [socket, state] of open) {
      if (state.checking) continue;
      state.checking = true;
      authorise(state.request, identify, { passive: true }).then(
        () => (state.checking = false),
        (error: unknown) => {
          const status = error instanceof Problem ? error.status : 503;
          if (status === 401) socket.send(JSON.stringify({ type: 'signed-out' }));
          socket.close(4000 + status);
        },
      );
    }
  }, RECHECK_MS).unref();

  const ping = setInterval(() => {
    for (const [socket, state] of open) {
      if (state.answered) socket.ping();
      else socket.terminate();
      state.answered = false;
    }
  }, PING_MS).unref();

  app.addHook('onClose', () => {
    clearInterval(recheck);
    clearInterval(ping);
  });
}
