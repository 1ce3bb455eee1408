import { existsSync } from 'node:fs';
import path from 'node:path';
import fastifyStatic from '@fastify/static';
import { CACHE_FOR_EVER } from '@orrery/routes';
import type { ServiceCall } from '@orrery/service-kit';
import type { FastifyInstance, FastifyReply } from 'fastify';
import { headStart } from './head-start.ts';

/** Serves the built shell, using the `.br` and `.gz` files beside each file where the browser takes them. */
export async function shellFiles(app: FastifyInstance, folder: string, admin: ServiceCall) {
  const root = path.resolve(folder);
  if (!existsSync(path.join(root, 'index.html'))) throw new Error(`ORRERY_SHELL_DIR: ${root} holds no index.html`);
  await app.register(fastifyStatic, {
    root,
    serve: false,
    preCompressed: true,
    cacheControl: false,
    dotfiles: 'ignore',
  });

  function sendFile(reply: FastifyReply, file: string): FastifyReply {
    if (!['GET', 'HEAD'].includes(reply.request.method)) {
      reply.callNotFound();
      return reply;
    }
    // Vite names each file in assets/ after its content. Everything else keeps its name from one build to the next.
    const cacheControl = file.startsWith('/assets/') ? CACHE_FOR_EVER : 'no-cache';
    return reply.headers({ 'cache-control': cacheControl, vary: 'accept-encoding' }).sendFile(decodeURI(file));
  }

  const ownPage = headStart(root, admin);

  async function sendPage(reply: FastifyReply, pathname: string): Promise<FastifyReply> {
    const html = await ownPage(reply.request, pathname);
    if (!html) return sendFile(reply, '/index.html');
    return reply.header('cache-control', 'no-store').type('text/html; charset=utf-8').send(html);
  }

  return { sendFile, sendPage };
}
