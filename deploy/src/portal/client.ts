import type { ProblemDetails } from '@orrery/access';
import type { PortalOptions } from './options.ts';

type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
type Call = [path: string, body?: unknown, headers?: Record<string, string>];

/** A portal's refusal. Its message is fit to print, and names each bad field. */
export class PortalError extends Error {
  constructor(readonly problem: ProblemDetails) {
    const fields = (problem.errors ?? []).map(({ path, message }) => `\n  ${path}: ${message}`);
    super(`${problem.detail} (${problem.status})${fields.join('')}`);
  }
}

/** Calls a portal's public API by full path, as in `/api/admin/users`. Anything but success is thrown. */
export class PortalClient {
  readonly url: string;

  constructor(private readonly options: PortalOptions) {
    const url = URL.canParse(options.url) ? new URL(options.url) : undefined;
    if (!url || !['http:', 'https:'].includes(url.protocol)) {
      throw new Error(`"${options.url}" is not a portal's address, such as http://127.0.0.1:8080.`);
    }
    this.url = url.origin;
  }

  get = <Body = unknown>(path: string) => this.send<Body>('GET', path);
  post = <Body = unknown>(...call: Call) => this.send<Body>('POST', ...call);
  put = <Body = unknown>(...call: Call) => this.send<Body>('PUT', ...call);
  patch = <Body = unknown>(...call: Call) => this.send<Body>('PATCH', ...call);
  delete = <Body = unknown>(...call: Call) => this.send<Body>('DELETE', ...call);

  /** Form data and bytes are sent as they are, anything else as JSON. */
  async send<Body = unknown>(method: Method, ...[path, body, headers]: Call): Promise<Body> {
    const token = this.options.token?.trim();
    if (token && !/^[!-~]+$/.test(token)) throw new Error('The token holds characters that no token has.');

    const raw = body === undefined || body instanceof FormData || body instanceof Uint8Array;
    const response = await fetch(this.url + path, {
      method,
      redirect: 'manual',
      headers: {
        ...(token && { authorization: `Bearer ${token}` }),
        ...(!raw && { 'content-type': 'application/json' }),
        ...headers,
      },
      body: raw ? body : JSON.stringify(body),
    }).catch((error: Error) => {
      const cause = error.cause instanceof Error && error.cause.message ? error.cause : error;
      throw new Error(`The portal at ${this.url} does not answer: ${cause.message}`);
    });

    const text = await response.text();
    const type = response.headers.get('content-type') ?? '';
    if (type.includes('problem+json')) {
      const problem = { ...(JSON.parse(text) as ProblemDetails), status: response.status };
      if (response.status === 401 && !token) problem.detail += ' Pass --token, or set ORRERY_TOKEN.';
      throw new PortalError(problem);
    }
    if (response.ok && text === '') return undefined as Body;
    if (response.ok && type.includes('json')) return JSON.parse(text) as Body;

    const moved = response.headers.get('location');
    const hint = moved ? `It points to ${moved}.` : 'Is that an Orrery portal?';
    throw new Error(`${this.url} answered ${method} ${path} with ${response.status} and no JSON. ${hint}`);
  }
}
