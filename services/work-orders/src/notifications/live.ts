import { can, scopeOf, type Api, type Identity } from '@orrery/service-kit';
import { candidatesFor, userKey } from '@orrery/workflow';
import type { Engine } from '../engine.ts';
import { codes } from '../generated/codes.ts';
import { countTodo } from '../lists/routes.ts';
import { countUnread } from './inbox.ts';
import type { Signal, Signals } from './signals.ts';

/** Roles and delegations change a to-do list without changing any order. */
const RECOUNT_MS = 60_000;

/** What a signal means for one person. They hear only of orders that concern them. */
async function partFor(engine: Engine, identity: Identity, { orders, inboxes }: Signal) {
  const absent = await engine.delegatorsOf(identity.username);
  const mine = new Set([...candidatesFor(identity), ...absent.map(({ from }) => userKey(from))]);
  const includesMe = (candidates: string[]) => candidates.some((candidate) => mine.has(candidate));
  const scope = can(identity, codes.all) ? scopeOf(identity, codes.all) : { all: false, departments: [] as string[] };
  const visible = orders.filter(
    ({ handlers, participants, department = '' }) =>
      includesMe(handlers) || includesMe(participants) || scope.all || scope.departments.includes(department),
  );
  return {
    ids: [...new Set(visible.map(({ id }) => id))],
    recount: inboxes.includes(identity.username) || visible.some(({ handlers }) => includesMe(handlers)),
  };
}

export function liveRoute(api: Api, engine: Engine, signals: Signals): void {
  api.get(
    '/live',
    {
      websocket: true,
      config: { permission: 'signed-in' },
      schema: {
        summary: "A WebSocket of {todo, unread, orders}: the caller's counts, and the orders that just changed",
      },
    },
    (socket, request) => {
      let counts: { todo: number; unread: number } | undefined;
      let turn = Promise.resolve();

      async function tell(signal?: Signal): Promise<void> {
        const { identity } = request;
        const { ids, recount } = signal ? await partFor(engine, identity, signal) : { ids: [], recount: true };
        const before = counts;
        if (recount) {
          const todo = can(identity, codes.todo) ? await countTodo(engine, identity) : 0;
          counts = { todo, unread: await countUnread(identity.username) };
        }
        if (ids.length > 0 || counts?.todo !== before?.todo || counts?.unread !== before?.unread)
          socket.send(JSON.stringify({ ...counts, orders: ids }));
      }
      // A client whose socket closes connects again, and then starts from fresh counts.
      const queue = (signal?: Signal) => void (turn = turn.then(() => tell(signal)).catch(() => socket.close(4503)));

      const timer = setInterval(() => queue(), RECOUNT_MS).unref();
      signals.on('signal', queue);
      socket.on('close', () => {
        clearInterval(timer);
        signals.off('signal', queue);
      });
      queue();
    },
  );
}
