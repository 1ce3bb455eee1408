import type { IncomingHttpHeaders } from 'node:http';
import type { FastifyRequest } from 'fastify';

const HOP_BY_HOP = ['connection', 'keep-alive', 'proxy-authorization', 'proxy-connection', 'te', 'trailer', 'upgrade'];

/** Drops what describes one connection rather than the message. */
export function endToEnd(headers: IncomingHttpHeaders, ...alsoDropped: string[]): IncomingHttpHeaders {
  const dropped = new Set([...HOP_BY_HOP, ...alsoDropped]);
  return Object.fromEntries(Object.entries(headers).filter(([name]) => !dropped.has(name)));
}

/** What the caller says about where it is counts only if Fastify trusts it, so it is replaced, never extended. */
export function requestHeaders(request: FastifyRequest): IncomingHttpHeaders {
  return {
    ...endToEnd(request.headers, 'expect', 'forwarded', 'x-real-ip', 'x-forwarded-port'),
    host: request.host,
    'x-forwarded-for': request.ip,
    'x-forwarded-host': request.host,
    'x-forwarded-proto': request.protocol,
    'x-request-id': request.id,
  };
}
