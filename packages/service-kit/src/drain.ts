import { setImmediate as nextTurn } from 'node:timers/promises';
import type { FastifyInstance } from 'fastify';

/** Longer than nginx and the gateway keep an unused connection, so that they close it before the service does. */
export const LINGER_MS = 3000;

const MOST_TURNS = 1000;

/**
 * Closes a server without failing a request. A proxy tries another instance when it cannot connect, but cannot repeat a
 * POST whose connection was cut. So listening stops first, and open connections get `lingerMs` to be used once more,
 * with `Connection: close` in the answer, or to be closed from the other side.
 */
export async function drain(app: FastifyInstance, lingerMs: number): Promise<void> {
  const { server } = app;

  // Connections that the system has queued but the server has not yet accepted would be reset.
  let accepted = true;
  server.on('connection', () => (accepted = true));
  for (let turn = 0; accepted && turn < MOST_TURNS; turn++) {
    accepted = false;
    await nextTurn();
    await nextTurn();
  }

  // Node would close the idle ones at once, and leave one that was busy at that moment open for its keep-alive time.
  const closeIdle = server.closeIdleConnections.bind(server);
  server.closeIdleConnections = () => undefined;
  setTimeout(() => setInterval(closeIdle, 50).unref(), lingerMs).unref();
  await app.close();
}
