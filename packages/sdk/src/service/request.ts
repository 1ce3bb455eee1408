import { currentHost, portal } from '../portal.ts';
import { refusalOf, unreachable } from './api-error.ts';

type QueryValue = string | number | boolean | null | undefined;

export interface RequestOptions {
  method?: string;
  query?: Record<string, QueryValue | QueryValue[]>;
  /** Sent as JSON. */
  body?: unknown;
  headers?: Record<string, string>;
  signal?: AbortSignal;
}

/** `/api/…` is taken as it is; any other path is one of the app's own service. */
export function serviceUrl(path: string, query: RequestOptions['query'] = {}): URL {
  const full = path.startsWith('/api/') ? path : `/api/${portal.app.name}/${path.replace(/^\//, '')}`;
  const url = new URL(full, location.origin);
  for (const [name, values] of Object.entries(query)) {
    for (const value of [values].flat()) {
      if (value != null && value !== '') url.searchParams.append(name, String(value));
    }
  }
  return url;
}

/** Gives a successful answer or throws. After a 401 it waits for the user to sign in again, then tries once more. */
export async function untilAnswered(attempt: () => Promise<Response>, signal?: AbortSignal): Promise<Response> {
  const reach = () =>
    attempt().catch(() => {
      signal?.throwIfAborted();
      throw unreachable();
    });
  let response = await reach();
  if (response.status === 401 && (await currentHost().signInAgain())) response = await reach();
  if (!response.ok) throw await refusalOf(response);
  return response;
}

export function send(outgoing: Request): Promise<Response> {
  if (!outgoing.headers.has('accept-language')) outgoing.headers.set('accept-language', portal.language);
  return untilAnswered(() => fetch(outgoing.clone()), outgoing.signal);
}

export function toRequest(path: string, { method = 'GET', query, body, headers, signal }: RequestOptions): Request {
  return new Request(serviceUrl(path, query), {
    method: method.toUpperCase(),
    signal,
    headers: body === undefined ? headers : { 'content-type': 'application/json', ...headers },
    body: body === undefined ? undefined : JSON.stringify(body),
  });
}

export async function readAnswer<Answer>(response: Response): Promise<Answer> {
  const text = await response.text();
  if (text === '') return undefined as Answer;
  return (response.headers.get('content-type')?.includes('json') ? JSON.parse(text) : text) as Answer;
}

/** For addresses that are only known at run time. Elsewhere, `createClient` checks the types. */
export async function request<Answer = unknown>(path: string, options: RequestOptions = {}): Promise<Answer> {
  return readAnswer(await send(toRequest(path, options)));
}
