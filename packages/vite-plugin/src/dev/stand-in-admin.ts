import type { IncomingMessage, ServerResponse } from 'node:http';
import { json, text } from 'node:stream/consumers';
import { publicPages, type LiveMessage, type Me, type PortalInfo, type Resource } from '@orrery/access';
import type { ViteDevServer } from 'vite';
import { WebSocketServer } from 'ws';
import { readResources } from '../codes.ts';
import { pathOf, sendJson } from './answers.ts';
import { VIEWER_PATH } from './role-switch.ts';
import { ADMINISTRATOR, rolesIn, treeOf, viewAs } from './viewer.ts';
import { entryOf } from './working-copy.ts';

const CHANGED = JSON.stringify({ type: 'access-changed' } satisfies LiveMessage);

/** The little of ADMIN that the shell and the app's service need, answered from resources.json. */
export class StandInAdmin {
  private readonly live = new WebSocketServer({ noServer: true });
  private module: Resource;
  private viewer = ADMINISTRATOR;

  constructor(
    private readonly server: ViteDevServer,
    private readonly name: string,
  ) {
    this.module = readResources(server.config.root);
    server.httpServer?.on('upgrade', (request: IncomingMessage, socket, head) => {
      if (pathOf(request) !== '/api/admin/live') return;
      this.live.handleUpgrade(request, socket, head, (client) =>
        client.on('error', () => client.terminate()).send(CHANGED),
      );
    });
  }

  /** What the service gets in place of a sign-in. It differs by viewer, so the service's cache cannot delay a switch. */
  get token(): string {
    return encodeURIComponent(this.viewer);
  }

  reread(): void {
    this.module = readResources(this.server.config.root);
    this.announce();
  }

  /** False if the request is not one for ADMIN. */
  async answer(request: IncomingMessage, response: ServerResponse): Promise<boolean> {
    const route = this.routes[`${request.method} ${pathOf(request)}`];
    if (route) sendJson(response, (await route(request)) ?? {});
    return !!route;
  }

  private get app() {
    return entryOf(this.server.config.root, this.name, this.module.name);
  }

  private announce(): void {
    for (const client of this.live.clients) client.send(CHANGED);
    this.server.ws.send('orrery:viewer');
  }

  private identify({ token }: { token: string }) {
    const { user, permissions } = viewAs(this.module, decodeURIComponent(token));
    return { identity: { kind: 'user', ...user, permissions, routes: [], scopes: [] } };
  }

  private readonly routes: Record<
    string,
    (request: IncomingMessage) => object | undefined | Promise<object | undefined>
  > = {
    'GET /api/admin/me': (): Me => {
      const { user, resources, permissions } = viewAs(this.module, this.viewer);
      return { user, permissions, resources: resources ? [resources] : [], apps: resources ? [this.app] : [] };
    },
    'GET /api/admin/portal': (): PortalInfo => ({
      name: 'Orrery',
      publicPages: publicPages(treeOf(this.module)).map((page) => ({ app: this.app, page })),
    }),
    'POST /api/admin/identities': async (request) => this.identify((await json(request)) as { token: string }),
    'POST /api/admin/identity-batches': async (request) => {
      const { questions } = (await json(request)) as { questions: { token: string }[] };
      return { answers: questions.map((question) => this.identify(question)) };
    },
    [`GET ${VIEWER_PATH}`]: () => ({ roles: rolesIn(this.module), viewer: this.viewer }),
    [`PUT ${VIEWER_PATH}`]: async (request) => {
      this.viewer = await text(request);
      return void this.announce();
    },
    // The shell makes these calls, and there is nothing here to keep.
    'PATCH /api/admin/me': () => undefined,
    'DELETE /api/admin/sessions/current': () => undefined,
  };
}
