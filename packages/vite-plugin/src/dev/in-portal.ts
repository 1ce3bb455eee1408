import type { ClientRequest, IncomingMessage } from 'node:http';
import type { Me, ProblemDetails, ResourceNode } from '@orrery/access';
import type { Plugin, ProxyOptions } from 'vite';
import { readResources, resourceFileIn } from '../codes.ts';
import { pathOf, sendJson, sendProblem, wantsPage } from './answers.ts';
import { entryOf } from './working-copy.ts';

class Refusal extends Error {
  constructor(readonly problem: ProblemDetails) {
    super(problem.detail);
  }
}

function portalAddress(): string {
  const url = process.env.ORRERY_URL || 'http://127.0.0.1:8080';
  if (!/^https?:/.test(url) || !URL.canParse(url)) throw new Error(`ORRERY_URL is "${url}", which is not an address.`);
  return new URL(url).origin;
}

/** The dev server's own pages count as the portal's. Any other site's origin is passed on, for the portal to refuse. */
function proxyTo(portal: string): ProxyOptions {
  const vouch = (outgoing: ClientRequest, { headers: { origin, host } }: IncomingMessage) => {
    if (origin?.endsWith(`://${host}`)) outgoing.setHeader('origin', portal);
  };
  return {
    target: portal,
    changeOrigin: true,
    configure: (proxy) => void proxy.on('proxyReq', vouch).on('proxyReqWs', vouch),
  };
}

/** The developer's real `/me`, with the working copy in place of the app's release. */
async function meWithWorkingCopy(
  portal: string,
  root: string,
  name: string,
  { headers }: IncomingMessage,
): Promise<Me> {
  async function ask<Answer>(path: string, body?: object): Promise<Answer> {
    const { cookie = '', 'accept-language': language = 'en' } = headers;
    const response = await fetch(`${portal}/api/admin${path}`, {
      method: body ? 'POST' : 'GET',
      headers: { cookie, 'accept-language': language, 'content-type': 'application/json' },
      body: body && JSON.stringify(body),
    }).catch((cause: unknown) => {
      throw new Error(`The portal at ${portal} does not answer. Set ORRERY_URL to its address.`, { cause });
    });
    if (!response.ok) throw new Refusal({ ...((await response.json()) as ProblemDetails), status: response.status });
    return (await response.json()) as Answer;
  }

  const me = await ask<Me>('/me');
  const declared = readResources(root);
  const own = await ask<{ resources?: ResourceNode; permissions: string[] }>(`/apps/${name}/preview`, {
    resources: declared,
  });
  return {
    ...me,
    resources: [...me.resources.filter(({ code }) => code !== declared.name), own.resources ?? []].flat(),
    permissions: [...me.permissions.filter((code) => !code.startsWith(`${declared.name}:`)), ...own.permissions],
    apps: [...me.apps.filter((app) => app.name !== name), entryOf(root, name, declared.name)],
  };
}

/** Passes everything on to a running portal, except the app's own code and its part of the menu. */
export function inPortal(name: string): Plugin {
  return {
    name: 'orrery:in-portal',
    config() {
      const proxy = proxyTo(portalAddress());
      const isPortals = (request: IncomingMessage) => wantsPage(request) || /^\/(apps|assets)\//.test(pathOf(request));
      return {
        server: {
          proxy: {
            '^/api/': { ...proxy, ws: true },
            '^/': { ...proxy, bypass: (request) => (isPortals(request) ? undefined : request.url) },
          },
        },
      };
    },
    configureServer({ config: { root }, middlewares, watcher, ws }) {
      watcher.on('change', (file) => file === resourceFileIn(root) && ws.send({ type: 'full-reload' }));
      middlewares.use((request, response, next) => {
        if (request.method !== 'GET' || pathOf(request) !== '/api/admin/me') return next();
        meWithWorkingCopy(portalAddress(), root, name, request).then(
          (me) => sendJson(response, me),
          (error: Error) =>
            sendProblem(
              response,
              error instanceof Refusal ? error.problem : { status: 503, code: 'unavailable', detail: error.message },
            ),
        );
      });
    },
  };
}
