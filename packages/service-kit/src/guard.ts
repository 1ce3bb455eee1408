import type { FastifyInstance, FastifyRequest } from 'fastify';
import { credentialOf, isFromAnotherOrigin } from './credentials.ts';
import { can, type Identify, type IdentifyOptions, type Identity } from './identity.ts';
import { notSignedIn, Problem, say } from './problem.ts';

/** A code, a list of which any one will do, `'signed-in'` or `'public'`. */
export type Permission = string | readonly string[];

declare module 'fastify' {
  interface FastifyContextConfig {
    permission?: Permission;
  }
  interface FastifyRequest {
    /** The caller. A public route has none. */
    identity: Identity;
  }
}

export interface GuardOptions {
  /** The codes that the app's `resources.json` declares. */
  codes: readonly string[];
  identify: Identify;
  publicUrl?: string;
}

const READS = new Set(['GET', 'HEAD', 'OPTIONS']);

function allows(identity: Identity, permission: Permission, request: FastifyRequest): boolean {
  // A deploy token is nobody: it opens only what its codes name.
  if (permission === 'signed-in' ? identity.kind !== 'deploy' : can(identity, permission)) return true;
  if ([permission].flat().every((code) => identity.disabled?.includes(code))) return false;
  return identity.routes.includes(`${request.method === 'HEAD' ? 'GET' : request.method} ${request.routeOptions.url}`);
}

/** Sets `request.identity`, or throws the 401 or 403. */
export async function authorise(request: FastifyRequest, identify: Identify, options?: IdentifyOptions): Promise<void> {
  const permission = request.routeOptions.config.permission ?? 'public';
  if (permission === 'public') return;
  const token = credentialOf(request)?.token;
  if (!token) throw notSignedIn();

  let identity = await identify(token, options);
  // A grant given a moment ago works at once: only a refusal pays for the second question.
  if (identity && !allows(identity, permission, request)) identity = await identify(token, { ...options, fresh: true });
  if (!identity) throw notSignedIn();
  if (!allows(identity, permission, request)) {
    const needed = [permission].flat();
    const detail = say(`This needs the permission ${needed.join(' or ')}.`, `需要权限 ${needed.join(' 或 ')}。`);
    throw new Problem(403, 'forbidden', detail, { permission: needed });
  }
  request.identity = identity;
}

/** Refuses to register a route that declares no known permission, and checks each request before its body is read. */
export function guardRoutes(app: FastifyInstance, { codes, identify, publicUrl }: GuardOptions): void {
  app.decorateRequest('identity');

  app.addHook('onRoute', ({ method, url, config }) => {
    const permission = config?.permission;
    if (permission === 'public' || permission === 'signed-in') return;
    const wanted = [permission ?? []].flat();
    if (wanted.length === 0) throw new Error(`${String(method)} ${url} declares no permission.`);
    const unknown = wanted.find((code) => !codes.includes(code));
    if (unknown !== undefined)
      throw new Error(`${String(method)} ${url} needs ${unknown}, which resources.json lacks.`);
  });

  app.addHook('onRequest', async (request) => {
    const acts = !READS.has(request.method) || request.headers.upgrade !== undefined;
    // With no credential at all, this also stops another site from signing a browser in.
    if (acts && isFromAnotherOrigin(request, publicUrl) && credentialOf(request)?.cookie !== false) {
      const detail = say('Requests from another site are refused.', '已拒绝来自其他站点的请求。');
      throw new Problem(403, 'cross-origin', detail);
    }
    await authorise(request, identify);
  });
}
