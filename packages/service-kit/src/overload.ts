import type { FastifyInstance, FastifyRequest } from 'fastify';
import { Gauge } from 'prom-client';
import { credentialOf } from './credentials.ts';
import { paced } from './pace.ts';
import { Problem, say } from './problem.ts';

/** Work goes on after its client has left, and keeps its place. This frees the place of one that then never answers. */
const ABANDONED_MS = 30_000;

// Made once: a refusal must cost far less than the work that it saves.
const OVERLOADED = new Problem(
  503,
  'overloaded',
  say('The service is too busy. Try again shortly.', '服务繁忙，请稍后重试。'),
  { retryAfter: 1 },
);
const TOO_MANY = new Problem(
  429,
  'too-fast',
  say('You have too many requests under way. Try again shortly.', '您同时发出的请求过多，请稍后重试。'),
  { retryAfter: 1 },
);

/** The requests being worked on, in all and by caller. */
class Places {
  readonly #callers = new Map<FastifyRequest, string>();
  readonly #counts = new Map<string, number>();

  get taken(): number {
    return this.#callers.size;
  }

  takenBy(caller: string): number {
    return this.#counts.get(caller) ?? 0;
  }

  take(request: FastifyRequest, caller: string): void {
    this.#callers.set(request, caller);
    this.#counts.set(caller, this.takenBy(caller) + 1);
  }

  /** Says whose place it was, if the request had one. */
  free(request: FastifyRequest): string | undefined {
    const caller = this.#callers.get(request);
    if (caller === undefined) return undefined;
    this.#callers.delete(request);
    if (this.takenBy(caller) === 1) this.#counts.delete(caller);
    else this.#counts.set(caller, this.takenBy(caller) - 1);
    return caller;
  }
}

/**
 * Refuses a request at once while `limit` are being worked on, or half as many for its caller. It counts and does not
 * time, so a slow machine refuses nothing that a fast one would take. Add it before the guard, which already works.
 *
 * A request has no place while its body or its answer is on the way, so slow clients cannot fill the service. The
 * `spared` paths and WebSockets need none. Nor do other services' calls, which serve work that was already taken on.
 */
export function limitRequests(app: FastifyInstance, limit: number, spared: readonly string[]): Gauge {
  const places = new Places();
  const inTurn = paced(app.server);
  /** Tokens that the guard has found to be a service's. */
  const services = new Set<string>();

  app.addHook('onRequest', (request, reply, done) => {
    const caller = credentialOf(request)?.token ?? `from ${request.ip}`;
    if (spared.includes(request.url) || services.has(caller) || request.ws) return done();
    if (places.taken >= limit) return done(OVERLOADED);
    if (places.takenBy(caller) >= limit / 2) return done(TOO_MANY);
    places.take(request, caller);
    reply.raw.on('close', () => {
      if (reply.sent) places.free(request);
      else setTimeout(() => places.free(request), ABANDONED_MS).unref();
    });
    // If its client has left meanwhile, the work is not begun.
    inTurn(() => done(request.socket.destroyed ? OVERLOADED : undefined));
  });

  app.addHook('preParsing', (request, reply, _body, done) => {
    if (!request.raw.complete && hasBody(request)) {
      const caller = places.free(request);
      const resume = () => caller !== undefined && !reply.sent && places.take(request, caller);
      request.raw.once('end', resume);
    }
    done();
  });

  app.addHook('onSend', (request, reply, _payload, done) => {
    const caller = places.free(request);
    if (caller !== undefined && request.identity?.kind === 'service') services.add(caller);
    if (reply.statusCode === 401) services.delete(credentialOf(request)?.token ?? '');
    done();
  });

  return new Gauge({
    name: 'http_requests_in_progress',
    help: 'Requests that count against ORRERY_REQUEST_LIMIT.',
    registers: [],
    collect() {
      this.set(places.taken);
    },
  });
}

function hasBody({ headers }: FastifyRequest): boolean {
  return 'transfer-encoding' in headers || Number(headers['content-length']) > 0;
}
