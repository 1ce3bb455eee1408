// Part of the build. The plugin itself wants to describe the gateway's own routes, so only its viewer is taken.
import { cpSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { VIEWER_FILES } from './routes.ts';

const plugin = path.dirname(createRequire(import.meta.url).resolve('@fastify/swagger-ui/package.json'));
for (const file of VIEWER_FILES) cpSync(path.join(plugin, 'static', file), path.join('dist/api-docs', file));
