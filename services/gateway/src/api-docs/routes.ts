import path from 'node:path';
import { BUNDLED_APPS } from '@orrery/routes';
import type { FastifyInstance } from 'fastify';

const BASE = '/api/_docs';

/** copy-viewer.ts puts Swagger UI beside the bundle. */
const VIEWER = path.join(import.meta.dirname, 'api-docs');
export const VIEWER_FILES = ['swagger-ui.css', 'swagger-ui-bundle.js'];

const PAGE = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <title>Orrery API</title>
    <link rel="icon" href="data:," />
    <link rel="stylesheet" href="${BASE}/swagger-ui.css" />
    <style>
      body { margin: 0; font-family: system-ui, sans-serif }
      nav { display: flex; flex-wrap: wrap; gap: 8px 24px; padding: 16px 20px; background: #1b2233; color: #fff }
      nav a { color: #c9d3ee; text-decoration: none }
      nav a:hover, nav a[aria-current] { color: #fff; text-decoration: underline; text-underline-offset: 6px }
    </style>
  </head>
  <body>
    <nav>
      <strong>Orrery API</strong>
      ${BUNDLED_APPS.map((app) => `<a href="/api/?app=${app}">${app}</a>`).join('')}
    </nav>
    <main id="docs"></main>
    <script src="${BASE}/swagger-ui-bundle.js"></script>
    <script src="${BASE}/start.js"></script>
  </body>
</html>`;

// A file of its own, because the content security policy allows no inline script.
const START = `
const asked = new URLSearchParams(location.search).get('app') ?? '';
const app = /^[a-z][a-z0-9-]*$/.test(asked) ? asked : 'admin';
document.querySelector('nav a[href$="=' + app + '"]')?.setAttribute('aria-current', 'page');
SwaggerUIBundle({
  dom_id: '#docs',
  url: '/api/' + app + '/openapi.json',
  deepLinking: true,
  showExtensions: true,
  validatorUrl: null,
});`;

/** `/api/` shows any app's OpenAPI document, a team's too, as `/api/?app=stock`. */
export function serveApiDocs(app: FastifyInstance): void {
  for (const address of ['/api', '/api/']) app.get(address, (_request, reply) => reply.type('text/html').send(PAGE));
  app.get(`${BASE}/start.js`, (_request, reply) => reply.type('text/javascript').send(START));
  for (const file of VIEWER_FILES) {
    app.get(`${BASE}/${file}`, (_request, reply) => reply.header('cache-control', 'no-cache').sendFile(file, VIEWER));
  }
}
