import { HANG_MS } from '../round.ts';
import { confine } from './confine.ts';

const textOf = (value) => (typeof value === 'string' ? value : JSON.stringify(value)).slice(0, 1000);

/** A lone surrogate goes as the three bytes that no decoder takes. */
const encoded = (value) =>
  [...textOf(value)].map((letter) => (letter.isWellFormed() ? encodeURIComponent(letter) : '%ED%A0%80')).join('');

/** A header holds bytes, and no line break. */
const headerOf = (value) =>
  Buffer.from(textOf(value))
    .toString('latin1')
    .replace(/[^ -~\x80-\xff]/g, '');

/** A request as it goes over the wire. Every address in it leads to `origin`. */
export function wireOf({ operation, path = {}, query = {}, headers = {}, body, upload, cutAt }, origin) {
  const pairs = Object.entries(confine(query, origin)).flatMap(([name, values]) =>
    [values].flat().map((value) => `${encoded(name)}=${encoded(value)}`),
  );
  const json = body === undefined ? undefined : Buffer.from(JSON.stringify(confine(body, origin)));
  const content = upload?.bytes ?? json;
  return {
    method: operation.method,
    address:
      operation.pattern.replace(/\{(\w+)\}/g, (_, name) => encoded(path[name])) +
      (pairs.length > 0 ? `?${pairs.join('&')}` : ''),
    headers: {
      ...(content && { 'content-type': upload?.type ?? 'application/json' }),
      ...Object.fromEntries(Object.entries(headers).map(([name, value]) => [name, headerOf(value)])),
    },
    content: content?.subarray(0, cutAt),
  };
}

/** Throws if the connection fails, the answer breaks off, or none comes. */
export async function send(caller, service, { method, address, headers, content }) {
  const response = await fetch(service.url + address, {
    method,
    headers: { ...headers, ...caller.headers },
    body: content,
    redirect: 'manual',
    signal: AbortSignal.timeout(HANG_MS),
  });
  const text = await response.text();
  const type = response.headers.get('content-type') ?? '';
  return { status: response.status, type, body: text && /[/+]json\b/.test(type) ? JSON.parse(text) : text };
}
