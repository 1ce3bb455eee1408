import http, { type ClientRequest, type IncomingHttpHeaders, type IncomingMessage } from 'node:http';
import https from 'node:https';
import { pipeline } from 'node:stream';
import { createGzip } from 'node:zlib';
import { ANSWER_TIMEOUT_SECONDS, IDLE_CONNECTION_SECONDS, UPLOAD_LIMIT_MB } from '@orrery/routes';
import { Problem, say, unavailable } from '@orrery/service-kit';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { endToEnd, requestHeaders } from './headers.ts';
import { opensWebSocket, tunnel } from './upgrades.ts';

export interface Upstream {
  name: string;
  url: string;
  editRequest?(headers: IncomingHttpHeaders): IncomingHttpHeaders;
  editAnswer?(headers: IncomingHttpHeaders): IncomingHttpHeaders;
}

const UPLOAD_LIMIT = UPLOAD_LIMIT_MB * 1024 * 1024;
const WORTH_COMPRESSING = 1024;

const pooling = { keepAlive: true, timeout: IDLE_CONNECTION_SECONDS * 1000 };
const agents = { plain: new http.Agent(pooling), secure: new https.Agent(pooling) };

const tooLarge = () =>
  new Problem(413, 'too-large', say(`The body is over ${UPLOAD_LIMIT_MB} MB.`, `请求内容超过 ${UPLOAD_LIMIT_MB} MB。`));

/** Streams a request to a service and its answer back. */
export async function forward(request: FastifyRequest, reply: FastifyReply, upstream: Upstream): Promise<unknown> {
  if (Number(request.headers['content-length']) > UPLOAD_LIMIT) throw tooLarge();

  const answer = await ask(request, reply, upstream).catch((error: Error) => {
    if (error instanceof Problem) throw error;
    const { name } = upstream;
    if (!request.socket.destroyed) request.log.warn({ upstream: name, cause: error.message }, 'a service is away');
    throw unavailable(
      say(`The ${name} service cannot be reached. Try again shortly.`, `暂时无法连接 ${name} 服务，请稍后重试。`),
    );
  });
  if (!answer) return undefined;

  const headers = endToEnd(answer.headers, 'transfer-encoding');
  reply.code(answer.statusCode ?? 502).headers(upstream.editAnswer?.(headers) ?? headers);
  if (!shouldCompress(request, answer)) return reply.send(answer);

  const vary = [headers.vary ?? [], 'accept-encoding'].flat().join(', ');
  reply.removeHeader('content-length').headers({ 'content-encoding': 'gzip', vary });
  return reply.send(pipeline(answer, createGzip({ level: 4 }), () => undefined));
}

/** Settles with the service's answer, or with nothing once a WebSocket is open. */
function ask(request: FastifyRequest, reply: FastifyReply, upstream: Upstream): Promise<IncomingMessage | undefined> {
  const url = new URL(upstream.url);
  const secure = url.protocol === 'https:';
  const headers = requestHeaders(request);
  if (opensWebSocket(request.raw)) Object.assign(headers, { connection: 'upgrade', upgrade: 'websocket' });
  // The certificate must be checked against the service's name, not the portal's.
  if (secure) headers.host = url.host;
  const hasBody = 'transfer-encoding' in headers || Number(headers['content-length']) > 0;

  return new Promise((resolve, reject) => {
    const outgoing = (secure ? https : http).request(url, {
      method: request.method,
      path: url.pathname.replace(/\/$/, '') + request.url,
      headers: upstream.editRequest?.(headers) ?? headers,
      agent: secure ? agents.secure : agents.plain,
      timeout: ANSWER_TIMEOUT_SECONDS * 1000,
    });
    let answered = false;
    outgoing.once('timeout', () => outgoing.destroy(new Error(`no answer in ${ANSWER_TIMEOUT_SECONDS} s`)));
    outgoing.once('response', (answer) => {
      answered = true;
      resolve(answer);
    });
    outgoing.on('error', (error: NodeJS.ErrnoException) => {
      // A service may close a kept connection just as it is used again. Only a read is safe to repeat.
      const lostRace = outgoing.reusedSocket && error.code === 'ECONNRESET' && !answered && !request.socket.destroyed;
      if (lostRace && request.method === 'GET' && !hasBody) resolve(ask(request, reply, upstream));
      else reject(error);
    });
    if (opensWebSocket(request.raw)) {
      outgoing.once('upgrade', (acceptance, socket, head) => {
        reply.hijack();
        tunnel(request.socket, acceptance, socket, head);
        resolve(undefined);
      });
    }
    reply.raw.once('close', () => {
      if (!reply.raw.writableFinished || !outgoing.writableEnded) outgoing.destroy();
    });

    if (hasBody) sendBody(request.raw, outgoing);
    else outgoing.end();
  });
}

function sendBody(body: IncomingMessage, outgoing: ClientRequest): void {
  let size = 0;
  outgoing.flushHeaders();
  body.pipe(outgoing);
  body.on('data', (chunk: Buffer) => {
    size += chunk.length;
    if (size > UPLOAD_LIMIT) outgoing.destroy(tooLarge());
  });
  // After an early refusal the rest is read and dropped: many clients look at the answer only once they have sent all.
  outgoing.once('close', () => body.unpipe(outgoing).resume());
}

function shouldCompress(request: FastifyRequest, { headers, statusCode }: IncomingMessage): boolean {
  return (
    statusCode === 200 &&
    request.method === 'GET' &&
    /\bgzip\b(?!;\s*q=0(\.0*)?\s*(,|$))/.test(request.headers['accept-encoding'] ?? '') &&
    headers['content-encoding'] === undefined &&
    /^application\/json\b/.test(headers['content-type'] ?? '') &&
    Number(headers['content-length']) >= WORTH_COMPRESSING
  );
}
