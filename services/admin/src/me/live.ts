import type { LiveMessage } from '@orrery/access';
import type { Api } from '@orrery/service-kit';
import { callerOf } from '../access/caller.ts';

const LOOK_MS = 100;

/** The service kit keeps an open socket's caller current, so this only has to watch the caller's stamp. */
export function liveRoutes(api: Api): void {
  const watchers = new Set<() => void>();
  const timer = setInterval(() => watchers.forEach((look) => look()), LOOK_MS).unref();
  api.addHook('onClose', () => clearInterval(timer));

  api.get(
    '/live',
    {
      websocket: true,
      config: { permission: 'signed-in' },
      schema: { summary: 'A WebSocket that says when `/me` has changed' },
    },
    (socket, request) => {
      let told: string | undefined;
      const look = () => {
        const { stamp } = callerOf(request);
        if (stamp !== told) socket.send(JSON.stringify({ type: 'access-changed' } satisfies LiveMessage));
        told = stamp;
      };
      look();
      watchers.add(look);
      socket.on('close', () => watchers.delete(look));
    },
  );
}
