import type { IncomingHttpHeaders } from 'node:http';
import { credentialOf, isFromAnotherOrigin, notFound, Problem, say, type ServiceCall } from '@orrery/service-kit';
import type { FastifyRequest } from 'fastify';
import { LRUCache } from 'lru-cache';
import type { Upstream } from './forward.ts';
import { opensWebSocket } from './upgrades.ts';

interface AppToken {
  serviceUrl: string;
  /** Absent when the caller is not signed in. */
  token?: string;
}

/** Short enough for a changed address to hold within 2 s, and far shorter than an app token lives. */
const REMEMBERED_MS = 1000;
const LONGEST_TOKEN = 1000;

const isPortalCookie = (cookie: string) => /^\s*orrery_/.test(cookie);

/** Finds a team's service. It never sees the user's own cookie or token, only one that is good for its app alone. */
export function teamServices(admin: ServiceCall, publicUrl?: string) {
  const asked = new LRUCache<string, Promise<AppToken>>({ max: 10_000, ttl: REMEMBERED_MS });

  function exchange(app: string, token?: string): Promise<AppToken> {
    const key = `${app} ${token ?? ''}`;
    let answer = asked.get(key);
    if (!answer) {
      answer = admin<AppToken>('POST', '/api/admin/app-tokens', { body: { app, token } });
      asked.set(key, answer);
      answer.catch(() => asked.delete(key));
    }
    return answer;
  }

  return async (request: FastifyRequest, path: string): Promise<Upstream> => {
    const name = /^\/api\/([a-z][a-z0-9-]{0,63})(\/|$)/.exec(path)?.[1];
    if (!name) throw notFound(say('Nothing is at this address.', '该地址不存在。'));

    // The service gets a bearer token, so it cannot tell that a browser sent a cookie on another site's behalf.
    const credential = credentialOf(request);
    const acts = !['GET', 'HEAD', 'OPTIONS'].includes(request.method) || opensWebSocket(request.raw);
    if (acts && credential?.cookie && isFromAnotherOrigin(request, publicUrl)) {
      throw new Problem(
        403,
        'cross-origin',
        say('Requests from another site are refused.', '已拒绝来自其他站点的请求。'),
      );
    }

    const own = credential && credential.token.length <= LONGEST_TOKEN ? credential.token : undefined;
    const { serviceUrl, token } = await exchange(name, own);
    return { name, url: serviceUrl, editRequest: (headers) => swapCredential(headers, token), editAnswer };
  };
}

function swapCredential({ authorization, cookie = '', ...headers }: IncomingHttpHeaders, token?: string) {
  const others = cookie.split(/;\s*/).filter((one) => one && !isPortalCookie(one));
  return {
    ...headers,
    ...(others.length > 0 && { cookie: others.join('; ') }),
    ...(token && { authorization: `Bearer ${token}` }),
  };
}

function editAnswer({ 'set-cookie': cookies = [], ...headers }: IncomingHttpHeaders): IncomingHttpHeaders {
  const others = cookies.filter((cookie) => !isPortalCookie(cookie));
  return { ...headers, ...(others.length > 0 && { 'set-cookie': others }) };
}
